"""Stop a pool while a worker is blocked halfway through sending a result."""

import time

from convex_profit.simulation.pool import local_executor


class SlowToRead:
    def __reduce__(self):
        return time.sleep, (2,)


if __name__ == "__main__":
    try:
        with local_executor(1) as pool:
            pool.submit(SlowToRead)  # The pool reads nothing more until it has unpickled this.
            pool.submit(bytes, 2**22)  # More than a pipe holds.
            time.sleep(1)
            raise KeyboardInterrupt
    except KeyboardInterrupt:
        print("stopped")
