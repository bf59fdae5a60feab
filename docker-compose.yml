# A broker, a coordinator and workers on one machine. See docs/deploying.md.
# Run `docker compose up --build --scale worker=4`, then open http://localhost:8080.

x-twintour: &twintour
  build:
    context: .
    dockerfile: deploy/Dockerfile
  environment:
    TWINTOUR_NATS_URL: nats://nats:4222
    TWINTOUR_HTTP: 0.0.0.0:8080
    # The port is published on this machine's loopback address only, so a token is optional. If set, it is required.
    TWINTOUR_HTTP_TOKEN: ${TWINTOUR_HTTP_TOKEN:-}
    TWINTOUR_HTTP_INSECURE: "true"
  depends_on:
    nats:
      condition: service_healthy
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:8080/readyz').then((answer) => process.exit(answer.ok ? 0 : 1))"]
    interval: 10s
    timeout: 5s
    retries: 3
    start_period: 20s
  restart: unless-stopped
  stop_grace_period: 30s
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  nats:
    image: nats:2.14-alpine
    command: [nats-server, --config, /etc/nats/nats.conf]
    ports:
      - 127.0.0.1:4222:4222
    volumes:
      - ./deploy/nats.conf:/etc/nats/nats.conf:ro
      - jobs:/data
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8222/healthz"]
      interval: 5s
      timeout: 3s
      retries: 5
      start_period: 30s
    restart: unless-stopped

  coordinator:
    <<: *twintour
    command: [coordinator]
    ports:
      - 127.0.0.1:8080:8080

  worker:
    <<: *twintour
    command: [worker]
    # A worker starts one thread for each core that it is allowed.
    cpus: ${TWINTOUR_WORKER_CPUS:-1}
    deploy:
      replicas: 2

volumes:
  jobs:
