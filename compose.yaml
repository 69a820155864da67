# The bot has the network and the secrets. The sandbox, which runs the snippets, has neither.
# Copy config/example.env to .env, set IRC_HOST and IRC_CHANNELS, then: docker compose up --build -d
# This file needs Compose 2.30 or later.

x-locked-down: &locked-down
  build:
    context: .
    # Taken from .env when it sets them.
    args: [WITH_PHP, MORE_PERL_PACKAGES]
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s

services:
  bot:
    <<: *locked-down
    command: [irc]
    # Raw, as "docker run --env-file" passes it on. Compose would otherwise take quotes off, expand $ and cut at " #".
    env_file:
      - path: .env
        format: raw
    environment:
      EVAL_SERVER: /run/sandcamel/eval.sock
    volumes: ["socket:/run/sandcamel:ro"]
    depends_on: [sandbox]
    mem_limit: 512m
    pids_limit: 64
    # For paste pages, with PASTE_LISTEN=0.0.0.0:8080 in .env:
    # ports: ["127.0.0.1:8080:8080"]

  sandbox:
    <<: *locked-down
    command: [serve]
    network_mode: none
    # No env_file: of .env, only these reach it. Empty means the default.
    environment:
      EVAL_SERVER_LISTEN: /run/sandcamel/eval.sock
      EVAL_TIMEOUT_MS: ${EVAL_TIMEOUT_MS:-}
      EVAL_MEMORY_MB: ${EVAL_MEMORY_MB:-}
      EVAL_OUTPUT_KB: ${EVAL_OUTPUT_KB:-}
      EVAL_WORKERS: ${EVAL_WORKERS:-2}
      EVAL_LANGUAGES: ${EVAL_LANGUAGES:-}
      PERL_FEATURES: ${PERL_FEATURES:-}
      PERL_LIB_DIRS: ${PERL_LIB_DIRS-/opt/perl/vendor:/opt/perl/core}
      LOG_LEVEL: ${LOG_LEVEL:-}
    volumes: ["socket:/run/sandcamel"]
    # For two workers of 128 MB. Raise both limits with EVAL_WORKERS, and the first with EVAL_MEMORY_MB.
    mem_limit: 1536m
    pids_limit: 128

volumes:
  # In memory and tiny, since it is the one place where the sandbox can write.
  socket:
    driver_opts:
      type: tmpfs
      device: tmpfs
      o: size=64k,uid=1000,gid=1000,mode=0700
