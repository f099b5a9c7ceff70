# From the repository's root: docker build -f app/deploy/Dockerfile .
FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG VERSION
RUN CGO_ENABLED=0 make build VERSION="$VERSION"

FROM debian:stable-slim
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates curl && rm -rf /var/lib/apt/lists/*
COPY --from=build /src/bin/cardstock /usr/local/bin/
# nobody, by number, since Kubernetes cannot check runAsNonRoot against a name.
USER 65534:65534
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=3s CMD ["curl", "-fsS", "http://127.0.0.1:8081/readyz"]
ENTRYPOINT ["cardstock"]
CMD ["serve"]
