#!/bin/bash
# The shards of `lrn table` as a Slurm job array.
#
#   sbatch --array=1-100 table.sbatch 100 parts --c1 1..10 --c2 1..10^6
#   lrn merge parts/*.jsonl --format csv
#
# The arguments are the number of shards, a folder for the journals, and the options of `lrn table`.
# Slurm's default MaxArraySize allows tasks up to 1000. For more shards submit --array=1-1000: task 7
# then runs the shards 7, 1007, 2007 and so on. In a larger array each task runs one shard.
# Submit it again, for all tasks or for some, to resume. Set LRN if `lrn` is not on the PATH.
#
#SBATCH --job-name=lrn
#SBATCH --cpus-per-task=1
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

shards=${1:?give the number of shards}
folder=${2:?give a folder for the journals}
task=${SLURM_ARRAY_TASK_ID:?submit this with sbatch --array=1-N}
shift 2
mkdir -p "$folder"

stride=1000
if ((${SLURM_ARRAY_TASK_MAX:-$task} > stride)); then
    stride=$shards
fi

for ((shard = task; shard == task || shard <= shards; shard += stride)); do
    # Status 3 is a finished shard with open pairs, which `lrn merge` reports.
    "${LRN:-lrn}" table "$@" --shard "$shard/$shards" --journal "$folder/$shard.jsonl" \
        --threads "${SLURM_CPUS_PER_TASK:-1}" >/dev/null || { status=$?; ((status == 3)) || exit "$status"; }
done
