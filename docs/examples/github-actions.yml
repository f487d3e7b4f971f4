# An example that has not been run on GitHub. It takes self-hosted runners, labelled by GPU, with
# lightcts installed, and a baseline for each GPU in baselines/.
name: lighting
on: [push, pull_request]

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        gpu: [amd, intel, nvidia]
        shard: [1, 2]
        include:
          - {gpu: amd, renderer: "AMD|Radeon"}
          - {gpu: intel, renderer: Intel}
          - {gpu: nvidia, renderer: 'NVIDIA|GeForce|Quadro|Tesla'}
    runs-on: [self-hosted, "${{ matrix.gpu }}"]
    steps:
      - uses: actions/checkout@v4
      - run: >
          lightcts run --shard ${{ matrix.shard }}/2 --require-renderer '${{ matrix.renderer }}'
          --baseline baselines/${{ matrix.gpu }}.txt --out part
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: ${{ matrix.gpu }}-${{ matrix.shard }}
          path: part

  report:
    needs: test
    if: ${{ !cancelled() }}
    runs-on: self-hosted
    steps:
      - uses: actions/checkout@v4 # also clears away the last run's files
      - uses: actions/download-artifact@v4
        with:
          path: parts
      - run: |
          failed=0
          for gpu in amd intel nvidia; do
            lightcts merge parts/$gpu-* --out runs/$gpu || failed=1
          done
          lightcts report runs/*/results.json --out runs/matrix.html
          exit $failed
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: lighting-report
          path: runs
