"""Reading a CSV file exactly, against NumPy reading the same file into floats."""

import random
import tempfile
import time
from pathlib import Path

import numpy as np

from convex_profit.files import read_instance

COST = "w^2 + x^2 + y^2 + z^2"
SPELLINGS = {"4 decimals": "{:.4f}".format, "17 digits": repr}


def write_table(path, rows, spell):
    rng = random.Random(0)
    with open(path, "w") as file:
        file.write("id,value,w,x,y,z\n")
        for k in range(rows):
            numbers = [100 * rng.random(), *(rng.random() for _ in range(4))]
            file.write(f"r{k},{','.join(map(spell, numbers))}\n")


def cpu_seconds(function, *arguments, **options):
    start = time.process_time()
    function(*arguments, **options)
    return time.process_time() - start


def main():
    print(f"{'rows':>9}  {'numbers':<10}  {'exact (s)':>9}  {'loadtxt (s)':>11}  {'ratio':>5}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "items.csv")
        write_table(path, 10, repr)
        read_instance(path, cost=COST)  # the cost's checks are cached from here on
        for rows in (200_000, 1_000_000):
            for name, spell in SPELLINGS.items():
                write_table(path, rows, spell)
                ours = cpu_seconds(read_instance, path, cost=COST)
                peer = cpu_seconds(np.loadtxt, path, delimiter=",", skiprows=1, usecols=range(1, 6))
                print(f"{rows:>9,}  {name:<10}  {ours:>9.2f}  {peer:>11.2f}  {ours / peer:>5.1f}")


if __name__ == "__main__":
    main()
