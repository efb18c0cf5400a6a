#!/bin/bash
# l2opt-batch on two sshd instances on loopback, one of which stops midway.
# shellcheck source=tests/batch/common.sh
. "$(dirname "$0")/common.sh"

sshd=$(PATH=$PATH:/usr/sbin:/sbin command -v sshd) || skip "sshd is not installed"
for tool in ssh rsync parallel; do
    command -v "$tool" >/dev/null || skip "$tool is not installed"
done
[[ $EUID != 0 ]] || mkdir -p /run/sshd || skip "sshd needs /run/sshd"

ssh-keygen -q -t ed25519 -N '' -f host_key && ssh-keygen -q -t ed25519 -N '' -f user_key || exit 99

# Every login runs this, in a home of its own. Its l2opt notes each call and is this build's.
cat >login <<END
#!/bin/sh
cd "\$HOME" && PATH="$scratch/bin:\$PATH" TMPDIR="$TMPDIR" exec sh -c "\$SSH_ORIGINAL_COMMAND"
END
mkdir bin
cat >bin/l2opt <<END
#!/bin/sh
[ -e "\$HOME.no-plugin" ] && exit 127
if [ "\$3" != -version ]; then
    echo "\$3" >>"\$HOME.jobs"
    while [ -e "\$HOME.hold" ]; do sleep 0.05; done
fi
shift
[ ! -e "\$HOME.limit" ] || { trap '' XFSZ && ulimit -f "\$(cat "\$HOME.limit")"; }
exec "$L2OPT_TEST_BUILDDIR/uninstalled" "\$@"
END
chmod +x login bin/l2opt

is_settled() {
    [[ -s $1.pid ]] || ! kill -0 "$2" 2>/dev/null
}

# start_server NAME: on a free port, with the home $scratch/NAME.
start_server() {
    local port
    mkdir "$1"
    for _ in 1 2 3 4 5; do
        port=$((20000 + RANDOM % 10000))
        "$sshd" -D -E "$scratch/$1.log" -f /dev/null -h "$scratch/host_key" -p "$port" \
            -o ListenAddress=127.0.0.1 -o "PidFile=$scratch/$1.pid" -o StrictModes=no \
            -o "AuthorizedKeysFile=$scratch/user_key.pub" -o AuthenticationMethods=publickey \
            -o "SetEnv=HOME=$scratch/$1" -o "ForceCommand=$scratch/login" -o PermitUserRC=no \
            -o UsePAM=yes &
        wait_until is_settled "$1" $!
        [[ -s $1.pid ]] && break
    done
    [[ -s $1.pid ]] || fail "sshd did not start: $(<"$1.log")"
    started+=($!)
    printf 'Host %s\n  Port %s\n' "$1" "$port" >>ssh_config
    echo "$1 $(<host_key.pub)" >>known_hosts
    printf '  HostKeyAlias %s\n' "$1" >>ssh_config
    echo "1/ssh -F $scratch/ssh_config $1" >>machines
}

echo '# one job at a time on each' >machines
start_server steady
start_server failing
cat >>ssh_config <<END
Host *
  HostName 127.0.0.1
  IdentityFile $scratch/user_key
  IdentityAgent none
  UserKnownHostsFile $scratch/known_hosts
  BatchMode yes
  KexAlgorithms curve25519-sha256
END

echo "One machine stops in the middle of a job, and the other does the rest."
copies photos 2
mkdir photos/deep
odd=$'deep/-it\'s %d[0]\n.ppm'
cp negative.ppm "photos/$odd"
echo rubbish >photos/bad.png
touch failing.hold
l2opt-batch --sshloginfile machines -o out photos -- -comment $'{} \'a\'\n$b \\' +comment \
    "${resize[@]}" >messages 2>&1 &
run=$!
started+=("$run")
wait_until test -s failing.jobs
server=$(<failing.pid)
sessions=$(cat "/proc/$server/task/$server/children")
for session in $sessions; do sessions+=" $(cat "/proc/$session/task/$session/children")"; done
# shellcheck disable=SC2086 # a list of process ids
kill "$server" $sessions 2>/dev/null
wait "$run"
status=$?
rm failing.hold

((status == 1)) || fail "exit status $status"
same out/1.ppm small-0.ppm
same out/2.ppm small-0.ppm
same "out/$odd" small-1.ppm
holds out 3
said "leaving out '1/ssh -F $scratch/ssh_config failing'"
[[ $(grep failed: messages) == "l2opt-batch: failed: './photos/bad.png'" ]] || fail "wrong failures"
grep -qxFf failing.jobs steady.jobs || fail "the stopped machine's file did not move"
[[ $(wc -l <steady.jobs) == 4 ]] || fail "not every file was done once"
[[ -z $(ls -A steady) ]] || fail "something is left in the login folder"
said "failing' does not answer, so its login folder may still hold"

echo "Another machine writes what this one would, with the source's name and times and our variables."
grep steady machines >one
mkdir deep && cd deep && cp ../rose.ppm "../photos/a b.ppm" || exit 99
touch -d 2001-02-03 "../photos/a b.ppm"
options=(-thumbnail 50% -set comment '%d %f %[date:create]' -set date:timestamp now)
export L2OPT_KERNEL=L2Opt2
for source in "../photos/a b.ppm" "$scratch/photos/a b.ppm"; do
    LANG=xx_XX.UTF-8 batch 0 --force --sshloginfile ../one -o out -f miff "$source" -- "${options[@]}"
    magick "$source" "${options[@]}" single.miff
    same "out/a b.miff" single.miff
done
unset L2OPT_KERNEL
cd ..
batch 0 --sshloginfile one -o long -f miff rose.ppm -- -set comment "$(seq -s ' ' 8000)"
[[ $(magick long/rose.miff -format %c info:) == "$(seq -s ' ' 8000)" ]] || fail "a long option"
batch 2 --sshloginfile one -o refused -f nonesuch rose.ppm
magick rose.ppm rose.mpc
batch 2 --sshloginfile one -o refused -f png rose.mpc

echo "Further results come back, and are in the record."
further=(-o sizes "photos/$odd" -- -write '{stem}/whole.ppm' "${resize[@]}")
batch 0 --sshloginfile one "${further[@]}"
name=${odd#deep/}
same "sizes/${name%.ppm}/whole.ppm" negative.ppm
same "sizes/$name" small-1.ppm
batch 0 "${further[@]}"
said '0 written, 1 done before'

echo "Any other file must be new, and have a path that does not end with the job."
batch 1 --sshloginfile one -o others rose.ppm -- -write lost.ppm
said 'would not come back'
batch 1 --sshloginfile one -o others rose.ppm -- -negate -write "$scratch/photos/1.ppm"
same photos/1.ppm rose.ppm
batch 0 --sshloginfile one -o others rose.ppm -- -write "$scratch/new.ppm"
same new.ppm rose.ppm

echo "Files on another machine are private, and are removed after Ctrl-C."
mkfifo gate
set -m # for a process group, as a terminal gives
# Tests that were started in the background ignore SIGINT, and pass that on.
env --default-signal=INT l2opt-batch --sshloginfile one -o stopped rose.ppm -- "ppm:$scratch/gate" \
    >messages 2>&1 &
run=$!
set +m
started+=("$run")
has_drafts() {
    [[ $(find tmp -name '.l2opt-batch.part*' 2>/dev/null) ]]
}
wait_until has_drafts
[[ $(stat -c '%a %F' steady/*) == '700 directory' ]] || fail "not private: $(ls -l steady)"
[[ $(stat -c %a tmp/* | sort -u) == 700 ]] || fail "not private: $(ls -l tmp)"
same steady/*/0 rose.ppm
kill -INT -- "-$run"
wait "$run"
(($? == 130)) || fail "the exit status after Ctrl-C"
[[ -z $(ls -A steady) ]] || fail "left after Ctrl-C: $(find steady)"
is_empty() {
    [[ -z $(ls -A "$1") ]]
}
wait_until is_empty tmp

echo "A result that the other machine could not write whole does not come back."
echo $((($(stat -c %s rose.ppm) - 1) / 512)) >steady.limit
batch 1 --sshloginfile one -o short rose.ppm
said 'File too large'
holds short 0
rm steady.limit

echo "With no machine left that has the plugin, the files are named as failed."
touch steady.no-plugin
batch 1 --sshloginfile machines -o nowhere rose.ppm
said 'no machine can do the rest'
said "failed: './rose.ppm'"

echo "The line ':' is this machine."
echo : >local
env -u HOME l2opt-batch --sshloginfile local -o here rose.ppm -- "${resize[@]}" || fail "with no HOME"
same here/rose.ppm small-0.ppm
holds tmp 0
