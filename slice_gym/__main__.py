"""`python -m slice_gym`."""

from slice_gym.cli import main

if __name__ == "__main__":
    main()
