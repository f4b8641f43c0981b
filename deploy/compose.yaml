# UNTESTED: no container engine has run this file. See docs/operate/deploying.md.
name: dunlin

services:
  dunlin:
    build:
      context: ..
      dockerfile: deploy/Containerfile
    init: true
    restart: unless-stopped
    stop_grace_period: 130s
    ports:
      - 127.0.0.1:8080:8080
    environment:
      DUNLIN_DB_URL: jdbc:postgresql://postgres:5432/billing
      DUNLIN_DB_USER: billing
      DUNLIN_DB_PASSWORD: ${DUNLIN_DB_PASSWORD:?Choose a password for the database}
      DUNLIN_PUBLIC_URL: ${DUNLIN_PUBLIC_URL:-http://127.0.0.1:8080}
      # Passed on only when they are set. Add any other setting in the same way.
      DUNLIN_MASTER_KEY:
      DUNLIN_OTHER_MASTER_KEYS:
      DUNLIN_OPERATOR_KEY:
      DUNLIN_HOLD_CHARGES:
    volumes:
      # Unless DUNLIN_MASTER_KEY is set, holds master.key, without which the database's secrets cannot be read.
      - dunlin:/var/lib/dunlin
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: billing
      POSTGRES_PASSWORD: ${DUNLIN_DB_PASSWORD:?Choose a password for the database}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which stays closed while a first start is still setting the database up.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=billing]
      interval: 2s
      retries: 60

volumes:
  dunlin:
  postgres:
