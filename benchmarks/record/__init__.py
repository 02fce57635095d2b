"""The hard problems: this tree beside the first release, f4ncgb's record and Singular."""
