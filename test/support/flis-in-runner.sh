#!/usr/bin/env bash
# Stands in for `flis` in a shell of the tests, and has shell.ts run the command in a process that
# has the program loaded already. A server, and a command with Node options, get their own process.
[[ " $* " =~ \ (serve|demo|--follow)\  || $NODE_OPTIONS != "$TEST_NODE_OPTIONS" ]] &&
  exec "$TEST_MAIN" "$@"

call=$(mktemp -d)
printf '%s\0' "$@" > "$call/args"
env -0 > "$call/env"
if [[ " $* " == *" - "* ]]; then cat; fi > "$call/input"

exec 3<> "/dev/tcp/127.0.0.1/$TEST_RUNNER_PORT"
echo "$call" >&3
read -r status <&3
cat "$call/stdout"
cat "$call/stderr" >&2
exit "${status:-99}"
