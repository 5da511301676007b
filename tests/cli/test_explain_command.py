def test_steps_are_the_default(run):
    assert run("explain", "-e", "3 + 2 * (4 - 1); 5!") == (
        0,
        "3 + 2 * (4 - 1)\n3 + 2 * 3\n3 + 6\n9\n\n5!\n120\n",
        "",
    )


def test_tree_and_rpn_work_with_undefined_names(run):
    assert run("explain", "--rpn", "-e", "-x\nx + 1") == (0, "x u-\nx 1 +\n", "")
    assert run("explain", "--tree", "-e", "x + 1") == (0, "+\n├── x\n└── 1\n", "")
    assert run("explain", "-e", "x + 1")[0] == 1


def test_a_broken_statement_is_reported_and_the_rest_explained(run):
    status, out, err = run("explain", "--rpn", "-e", "(1\n\n1 + 2")
    assert (status, out, "unclosed-bracket" in err) == (1, "1 2 +\n", True)


def test_drivers_of_a_long_ledger_are_listed_for_its_short_start_and_its_end(run):
    ledger = "b0 = 1\n" + "".join(f"b{k} = b{k - 1} + {k}\n" for k in range(1, 601))
    _, out, _ = run("explain", "--drivers", "-e", ledger)
    listed = [line.split()[0] for line in out.splitlines() if " = " in line]
    assert listed == [f"b{k}" for k in (*range(1, 61), 600)]
    assert out.splitlines()[-1].startswith("# 539 more results")
