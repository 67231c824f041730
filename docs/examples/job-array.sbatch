#!/bin/bash
#SBATCH --job-name=fbdmut
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=4G
#SBATCH --time=1:00:00
#SBATCH --requeue
#
# One shard of an experiment for each task of a job array, which must count from 1:
#
#   sbatch --array=1-8 job-array.sbatch study.yaml shards
#
# To run only task 3 again, keep the number of shards:
#
#   SHARDS=8 sbatch --array=3 job-array.sbatch study.yaml shards
set -euo pipefail

exec fbdmut run "$1" --out "$2" --jobs "$SLURM_CPUS_PER_TASK" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}"
