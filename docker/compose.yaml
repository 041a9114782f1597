# docs/deployment.md explains this file. Its settings come from `.env` beside it.
name: samweb

x-samweb: &samweb
  build:
    context: ..
    dockerfile: docker/Dockerfile
  env_file: .env
  environment:
    SAMWEB_URL: ${SAMWEB_URL:?set it in docker/.env to the address that users will open}
    SAMWEB_SECRET_KEY: ${SAMWEB_SECRET_KEY:?set it in docker/.env}
    SAMWEB_DATABASE_URL: postgresql://samweb:${POSTGRES_PASSWORD:?set it in docker/.env}@postgres/samweb
    SAMWEB_REDIS_URL: redis://redis:6379/0
    # A proxy on the host arrives from the gateway below. Whoever else is trusted can pose as anyone.
    SAMWEB_TRUSTED_PROXIES: ${SAMWEB_TRUSTED_PROXIES:-172.29.87.1}
    SAMWEB_WEB_PROCESSES: ${SAMWEB_WEB_PROCESSES:-2}
    SAMWEB_LOG_FORMAT: ${SAMWEB_LOG_FORMAT:-json}
    SAMWEB_LOG_LEVEL: ${SAMWEB_LOG_LEVEL:-info}
  volumes:
    - data:/data
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-running: &running
  <<: *samweb
  restart: unless-stopped
  depends_on:
    prepare: { condition: service_completed_successfully }
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

x-timing: &timing
  interval: 30s
  timeout: 20s
  start_period: 60s

services:
  prepare:
    <<: *samweb
    command: [prepare]
    depends_on:
      postgres: { condition: service_healthy }

  web:
    <<: *running
    command: [web, --host, 0.0.0.0, --port, "8000"]
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      <<: *timing
      test: [CMD, samweb, web, --check, --port, "8000"]

  worker:
    <<: *running
    command: [worker, quick]
    healthcheck:
      <<: *timing
      test: [CMD, samweb, worker, quick, --check]

  long-worker:
    <<: *running
    command: [worker, long]
    healthcheck:
      <<: *timing
      test: [CMD, samweb, worker, long, --check]

  postgres:
    image: postgres:17-alpine
    restart: unless-stopped
    environment:
      POSTGRES_USER: samweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in docker/.env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that sets up a new volume listens only on a socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, samweb]
      interval: 5s
      start_period: 60s

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    # Jobs are rows in the database. What this keeps is mail that waits, and the metrics.
    command: [redis-server, --appendonly, "yes"]
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

networks:
  default:
    name: samweb-services
    ipam:
      config:
        - subnet: 172.29.87.0/24
          gateway: 172.29.87.1

volumes:
  data:
  postgres:
  redis:
