# Two replicas on one PostgreSQL and one Redis. Put their settings in .env beside this file; see docs/deploying.md.
name: cardstock

x-cardstock: &cardstock
  build:
    context: ../..
    dockerfile: app/deploy/Dockerfile
  env_file: .env
  environment:
    CARDSTOCK_DATABASE_URL: postgres://cardstock:${POSTGRES_PASSWORD:?set it in .env}@postgres/cardstock
    CARDSTOCK_REDIS_URL: redis://redis
    CARDSTOCK_ADMIN_ADDR: :8081

x-replica: &replica
  <<: *cardstock
  restart: unless-stopped
  stop_grace_period: 35s
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_started}

services:
  one:
    <<: *replica
    ports: ["127.0.0.1:8080:8080", "127.0.0.1:8081:8081"]
  two:
    <<: *replica
    ports: ["127.0.0.1:8090:8080", "127.0.0.1:8091:8081"]
  migrate:
    <<: *cardstock
    command: [migrate]
    healthcheck: {disable: true}
    depends_on:
      postgres: {condition: service_healthy}
  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: cardstock
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, cardstock]
      interval: 2s
      retries: 30
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]

volumes:
  postgres:
