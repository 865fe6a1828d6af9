# Two silos and a frontend, on PostgreSQL and Redis. Only the frontend's port leaves the private network.
#   RANKMAX_ADMIN_KEY=... DATABASE_PASSWORD=... docker compose -f deploy/compose.yaml up --build
name: rankmax

x-rankmax: &rankmax
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  restart: unless-stopped
  stop_grace_period: 40s

x-storage: &storage
  RANKMAX_POSTGRES: Host=postgres;Username=rankmax;Password=${DATABASE_PASSWORD:?choose one of letters and digits};Database=rankmax
  RANKMAX_REDIS: redis:6379

services:
  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: rankmax
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?choose one of letters and digits}
    volumes:
      - postgres:/var/lib/postgresql/data

  redis:
    image: redis:7.0
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes", --appendfsync, always]
    volumes:
      - redis:/data

  silo-1:
    <<: *rankmax
    command: [silo, --address, silo-1]
    environment: *storage

  silo-2:
    <<: *rankmax
    command: [silo, --address, silo-2]
    environment: *storage

  frontend:
    <<: *rankmax
    command: [frontend]
    environment:
      RANKMAX_REDIS: redis:6379
      RANKMAX_ADMIN_KEY: ${RANKMAX_ADMIN_KEY:?choose a long random one}
    ports:
      - 127.0.0.1:5080:5080

volumes:
  postgres:
  redis:
