"""The search for an instance that maximizes a score: hill climbing from many starts.

drafts           an instance in a form that is easy to change
moves/           random changes to its items, numbers, constraint and cost
proposals        which moves are tried, and how often
scoring          calls the user's score, and counts the steps
climbing         keeps the changes that raise the score
simplifying      then keeps those `simplifications` that leave the score nearly as high
"""
