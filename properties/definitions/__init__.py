"""The package computes what the paper defines. These tests belong to no statement."""
