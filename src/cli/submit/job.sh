#!/usr/bin/env bash
# The batch script of `ocsbound submit`. Everything comes as an argument, because a job may inherit no environment.
#
# usage: job.sh merge BINARY DIR
#        job.sh shard BINARY DIR SEARCH_PATH SHARDS COMMAND...
set -euo pipefail
role=$1 ocsbound=$2 folder=$3
shift 3

has_checkpoint() { [[ -e $1/checkpoint.json || -e $1/enumeration.json ]]; }

run_shard() {
    local shard=$folder/shard-$SLURM_ARRAY_TASK_ID search_path=$1 shards=$2 resume=() code=0
    shift 2
    export PATH=$PATH:$search_path

    local child='' stopping='' near_limit=''
    stop() { stopping=1; [[ -z $child ]] || kill -TERM "$child" 2>/dev/null || true; }
    trap 'near_limit=1; stop' USR1
    trap stop TERM

    # A network file system keeps the lock of a lost node until its lease runs out.
    if [[ -e $shard/.lock ]] && command -v flock >/dev/null; then flock --wait 120 "$shard/.lock" true || true; fi

    if has_checkpoint "$shard"; then resume=(--resume); fi
    "$ocsbound" "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$shard" \
        --threads "${SLURM_CPUS_PER_TASK:-1}" ${resume[@]+"${resume[@]}"} &
    child=$!
    [[ -z $stopping ]] || stop

    # A trapped signal ends a wait early, so wait until the child has saved and gone.
    while kill -0 $child 2>/dev/null; do wait $child || true; done
    wait $child || code=$?

    # One task has the id of the array as its SLURM_JOB_ID, and to scontrol that id means every task.
    if [[ $near_limit && $code = 143 ]]; then scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"; fi

    # A violation is a result, which the merge job reports. Without a checkpoint there is no result.
    if ((code <= 1)); then
        has_checkpoint "$shard" && exit 0
        echo "error: $ocsbound ended with $code and left no checkpoint in $shard" >&2
        code=2
    fi
    exit $code
}

run_merge() {
    local code=0
    shopt -s nullglob
    local shards=("$folder"/shard-*/)
    ((${#shards[@]})) || { echo "error: no shard has started; see $folder/logs" >&2; exit 2; }

    "$ocsbound" merge "$folder/merged" "${shards[@]%/}" || code=$?
    ((code > 1)) || "$ocsbound" report "$folder/merged"
    exit $code
}

"run_$role" "$@"
