.PHONY: serve site dev lint check test bench
# `lint` takes its types from the wasm that `site` built, and so must come after it.
.NOTPARALLEL:

serve: site
	npx vite preview --config www/vite.config.js

# Set IFS_SITE to the site's public address, and links made anywhere will start with it.
site:
	scripts/setup
	scripts/build-wasm
	npx vite build --config www/vite.config.js --logLevel warn
	npx vite build --config www/vite.config.js --logLevel warn --mode single

# Serves the page from its sources, and reloads it whenever the Rust or the TypeScript changes.
dev:
	scripts/setup
	npx vite --config www/vite.config.js

lint:
	scripts/setup --linters
	cargo fmt --all --check
	node scripts/check-imports.js
	npx biome ci
	cargo clippy --workspace --all-targets -- -D warnings
	scripts/clippy-wasm
	scripts/build-wasm --types
	npx tsc

# The linters and the unit tests, which need neither the optimised wasm nor a browser.
check: lint
	cargo test --lib

test: site lint
	scripts/setup --tests
	cargo test
	cargo test --profile tool --package split-wasm
	node --test --test-concurrency=1 --test-timeout=900000 tests/browser/*.test.js

# DATA is a folder with the sets that docs/benchmarks.md names. Without it, only generated shapes are measured.
bench: site
	scripts/bench $(DATA)
