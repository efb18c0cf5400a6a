# shellcheck shell=bash
# Runs test suites, and adds up their results. Needs build.sh.

# Each line of this file is PASS, FAIL or SKIP, and a name. A script that another one calls adds to
# its caller's file.
begin_results() {
    if [[ -z ${L2OPT_TEST_RESULTS-} ]]; then
        L2OPT_TEST_RESULTS=$(mktemp)
        export L2OPT_TEST_RESULTS
        trap 'rm -f "$L2OPT_TEST_RESULTS"' EXIT
    fi
    results_before=$(wc -l <"$L2OPT_TEST_RESULTS")
}

record() {
    echo "$*" >>"$L2OPT_TEST_RESULTS"
}

count_failures() {
    grep -c ^FAIL "$L2OPT_TEST_RESULTS" || true
}

# check NAME COMMAND...: one result, from COMMAND's exit status. 77 means that it was skipped.
check() {
    local name=$1 result=PASS
    shift
    "$@" || { (($? == 77)) && result=SKIP || result=FAIL; }
    echo "$result: $name"
    record "$result" "$name"
}

# check_tree FOLDER [MAKE_ARGUMENT...]: one result for each test of `make check`.
check_tree() {
    local tree=$1 status=0 failures=0 file result
    shift
    echo "== tests in $tree"
    find "$tree" -name '*.trs' -delete
    env -u L2OPT_TEST_RESULTS make -s -C "$tree" -j"$(nproc)" check VERBOSE=1 "$@" || status=$?
    while read -r file; do
        result=$(sed -n 's/^:global-test-result: *//p' "$tree/$file")
        [[ $result == PASS || $result == SKIP ]] || result=FAIL failures=1
        record "$result" "${tree##*/}/${file%.trs}"
    done < <(find "$tree" -name '*.trs' -printf '%P\n' | sort)
    if ((status != 0 && failures == 0)) || [[ -z $(find "$tree" -name '*.trs' -print -quit) ]]; then
        record FAIL "${tree##*/}: building the tests"
    fi
}

# check_tree_only FOLDER TEST...: the same, for these tests alone.
check_tree_only() {
    local tree=$1 programs
    shift
    programs=$(make_words "$tree" "\$(filter $*,\$(check_PROGRAMS)) \$(filter-out \$(TESTS),\$(check_PROGRAMS))" | xargs)
    check_tree "$tree" TESTS="$*" check_PROGRAMS="$programs"
}

# check_tree_without FOLDER PATTERN...: the same, less the tests that match one of make's patterns.
check_tree_without() {
    local tree=$1 tests programs
    shift
    tests=$(make_words "$tree" "\$(filter-out $*,\$(TESTS))" | xargs)
    programs=$(make_words "$tree" "\$(filter-out $*,\$(check_PROGRAMS))" | xargs)
    check_tree "$tree" TESTS="$tests" check_PROGRAMS="$programs"
}

# Names what failed or was skipped, prints the totals, and succeeds if all was well.
end_results() {
    tail -n +$((results_before + 1)) "$L2OPT_TEST_RESULTS" | awk '
        { count[$1]++ }
        $1 != "PASS" { print }
        END {
            printf "%d passed, %d failed, %d skipped\n", count["PASS"], count["FAIL"], count["SKIP"]
            exit count["FAIL"] > 0 || count["PASS"] == 0
        }'
}
