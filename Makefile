.PHONY: serve site test bench

serve: site
	npx vite preview --config www/vite.config.js

# Set IFS_SITE to the site's public address, and links made anywhere will start with it.
site:
	scripts/setup
	scripts/build-wasm
	npx vite build --config www/vite.config.js --logLevel warn
	npx vite build --config www/vite.config.js --logLevel warn --mode single

test: site
	scripts/setup --tests
	cargo fmt --check
	cargo clippy --all-targets -- -D warnings
	scripts/clippy-wasm
	node scripts/check-imports.js
	npx biome ci
	npx tsc
	cargo test
	node --test --test-concurrency=1 --test-timeout=900000 tests/browser/*.test.js

# DATA is a folder with the sets that docs/benchmarks.md names. Without it, only generated shapes are measured.
bench: site
	scripts/bench $(DATA)
