# SPDX-License-Identifier: GPL-2.0-only
"""Reports each pytest test as a line of TAP, in the file that --tap names."""


class TapReport:
    def __init__(self, path):
        self.path = path
        self.problems = {}

    def pytest_collectreport(self, report):
        if not report.passed:
            self.pytest_runtest_logreport(report)

    # This is called for a test's set-up, call and tear-down. A skip counts as a failure.
    def pytest_runtest_logreport(self, report):
        problems = self.problems.setdefault(report.nodeid, [])
        if not report.passed:
            problems += [report.outcome, *report.longreprtext.splitlines()]

    def pytest_sessionfinish(self):
        with open(self.path, "w", encoding="utf-8") as tap:
            for number, (name, problems) in enumerate(self.problems.items(), 1):
                verdict = "not ok" if problems else "ok"
                print(verdict, number, "-", name.replace("#", ""), file=tap)
                tap.writelines(f"# {line}\n" for line in problems)
            print(f"1..{len(self.problems)}", file=tap)


def pytest_addoption(parser):
    parser.addoption("--tap", metavar="FILE", help="write the results there, as TAP")


def pytest_configure(config):
    if config.getoption("tap"):
        config.pluginmanager.register(TapReport(config.getoption("tap")))
