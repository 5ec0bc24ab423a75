name: Release
on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  # This job runs the code of dependencies, so it gets no credentials.
  pack:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - name: Check the tag against package.json and the changelog
        run: |
          version=$(node -p "require('./package.json').version")
          [ "$GITHUB_REF_NAME" = "v$version" ] || { echo "The tag is $GITHUB_REF_NAME, but package.json has $version."; exit 1; }
          grep -qxF "## $version" CHANGELOG.md || { echo "CHANGELOG.md has no section for $version."; exit 1; }
      - run: .ci/run
      - name: Pack
        # Provenance needs the package to name the repository that built it.
        run: |
          npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
          npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: tarball
          path: strict-doubles-*.tgz
          if-no-files-found: error

  publish:
    needs: pack
    runs-on: ubuntu-latest
    permissions:
      id-token: write
    steps:
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - uses: actions/download-artifact@v4
        with:
          name: tarball
      - name: Publish
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          registry=$(npm config get registry)
          echo "${registry#*:}:_authToken=\${NPM_TOKEN}" > .npmrc
          npm publish ./strict-doubles-*.tgz --provenance --access public
