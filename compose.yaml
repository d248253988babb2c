# docs/deploy.md explains both profiles.
#   docker compose --profile single up
#   DOMAIN=panchang.example.org POSTGRES_PASSWORD=... docker compose --profile cluster up

x-tithical: &tithical
  build: .
  restart: unless-stopped
  stop_grace_period: 30s

x-node: &node
  <<: *tithical
  profiles: [cluster]
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_started }
  environment:
    TITHICAL_BASE_URL: https://${DOMAIN:-localhost}
    TITHICAL_DATABASE_URL: postgresql://tithical:${POSTGRES_PASSWORD:-}@postgres/tithical
    TITHICAL_REDIS_URL: redis://redis
    TITHICAL_PROXIES: "1"

services:
  tithical:
    <<: *tithical
    profiles: [single]
    ports: ["127.0.0.1:8000:8000"]
    volumes: ["data:/data"]
    environment: [TITHICAL_BASE_URL, TITHICAL_PROXIES]

  node-a:
    <<: *node
    volumes: ["node-a:/data"]

  node-b:
    <<: *node
    volumes: ["node-b:/data"]

  postgres:
    image: postgres:15
    profiles: [cluster]
    restart: unless-stopped
    environment:
      POSTGRES_USER: tithical
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, tithical]
      interval: 3s

  redis:
    image: redis:7
    profiles: [cluster]
    restart: unless-stopped
    command: [redis-server, --save, ""]

  proxy:
    image: caddy:2
    profiles: [cluster]
    restart: unless-stopped
    ports: ["80:80", "443:443"]
    volumes: ["proxy:/data"]
    configs: [{ source: caddyfile, target: /etc/caddy/Caddyfile }]

configs:
  caddyfile:
    content: |
      {
        # Paths hold tokens, and Caddy's request logs hold paths.
        log {
          exclude http.log http.handlers.reverse_proxy
        }
      }
      ${DOMAIN:-localhost} {
        respond /metrics 404
        reverse_proxy node-a:8000 node-b:8000 {
          health_uri /healthz
          health_interval 2s
          lb_try_duration 5s
          transport http {
            # Less than the nodes' 130 seconds, so that no save is sent down a closing connection.
            keepalive 60s
          }
        }
      }

volumes:
  data:
  node-a:
  node-b:
  postgres:
  proxy:
