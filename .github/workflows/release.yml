# Publishes the image, the Helm chart and the npm package when a tag vX.Y.Z is pushed.
#
# The repository's `release` environment needs:
#   the variable IMAGE_REPOSITORY, such as registry.example/team/twintour
#   the variable CHART_REGISTRY, a path on the same host, such as registry.example/team/charts
#   the secrets REGISTRY_USER and REGISTRY_PASSWORD, for that host
# npm must list this workflow as the package's trusted publisher.
name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read
jobs:
  check:
    uses: ./.github/workflows/ci.yml

  publish:
    needs: check
    runs-on: ubuntu-latest
    environment: release
    timeout-minutes: 60
    permissions:
      contents: read
      id-token: write
    env:
      IMAGE_REPOSITORY: ${{ vars.IMAGE_REPOSITORY }}
      CHART_REGISTRY: ${{ vars.CHART_REGISTRY }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: azure/setup-helm@v4
      - uses: docker/setup-qemu-action@v3
      - uses: docker/setup-buildx-action@v3

      # CI has checked that Chart.yaml has the same version as package.json.
      - name: Check the tag and the settings
        run: |
          version=$(node --print 'require("./package.json").version')
          [ "$GITHUB_REF_NAME" = "v$version" ] || { echo "The tag must be v$version, as in package.json."; exit 1; }
          : "${IMAGE_REPOSITORY:?Set this variable}" "${CHART_REGISTRY:?Set this variable}"
          echo "VERSION=$version" >> "$GITHUB_ENV"

      - name: Build everything before publishing anything
        run: |
          docker build --file deploy/Dockerfile --tag twintour .
          docker run --rm --interactive --read-only twintour solve - < examples/drill-board.csv
          cp -r deploy/helm/twintour "$RUNNER_TEMP/chart"
          sed -i "s|^  repository: twintour$|  repository: $IMAGE_REPOSITORY|" "$RUNNER_TEMP/chart/values.yaml"
          helm package "$RUNNER_TEMP/chart" --destination "$RUNNER_TEMP/charts"
          npm ci --ignore-scripts
          npm pack --pack-destination "$RUNNER_TEMP"

      - name: Publish the image and the chart
        env:
          REGISTRY_USER: ${{ secrets.REGISTRY_USER }}
          REGISTRY_PASSWORD: ${{ secrets.REGISTRY_PASSWORD }}
        run: |
          docker login "${IMAGE_REPOSITORY%%/*}" --username "$REGISTRY_USER" --password-stdin <<< "$REGISTRY_PASSWORD"
          helm registry login "${CHART_REGISTRY%%/*}" --username "$REGISTRY_USER" --password-stdin <<< "$REGISTRY_PASSWORD"
          docker buildx build --file deploy/Dockerfile --platform linux/amd64,linux/arm64 \
            --tag "$IMAGE_REPOSITORY:$VERSION" --push .
          helm push "$RUNNER_TEMP/charts/twintour-$VERSION.tgz" "oci://$CHART_REGISTRY"

      - name: Publish the package
        run: npm publish "$RUNNER_TEMP/twintour-$VERSION.tgz" --access public
