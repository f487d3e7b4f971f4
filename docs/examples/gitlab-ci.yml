# An example that has not been run on GitLab. It takes runners, tagged by GPU, with lightcts
# installed, and a baseline for each GPU in baselines/.
stages: [test, report]

lighting:
  stage: test
  parallel:
    matrix:
      - {GPU: amd, RENDERER: "AMD|Radeon", SHARD: ["1", "2"]}
      - {GPU: intel, RENDERER: Intel, SHARD: ["1", "2"]}
      - {GPU: nvidia, RENDERER: "NVIDIA|GeForce|Quadro|Tesla", SHARD: ["1", "2"]}
  tags: [$GPU]
  script:
    - lightcts run --shard "$SHARD/2" --require-renderer "$RENDERER"
      --baseline "baselines/$GPU.txt" --out "parts/$GPU-$SHARD"
  artifacts:
    when: always
    paths: [parts]

lighting-report:
  stage: report
  when: always
  tags: [amd]  # any runner that has lightcts
  script:
    - |
      failed=0
      for gpu in amd intel nvidia; do
        lightcts merge parts/$gpu-* --label $gpu --out runs/$gpu || failed=1
      done
      lightcts report runs/*/results.json --out runs/matrix.html
      exit $failed
  artifacts:
    when: always
    paths: [runs]
    reports:
      junit: runs/*/junit.xml
