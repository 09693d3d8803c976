"""One line for each figure."""


def report(what, text, met=None):
    verdict = {None: "", True: "  [target met]", False: "  [TARGET MISSED]"}[met]
    print(f"  {what:<44}{text}{verdict}", flush=True)
