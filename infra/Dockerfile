# Build the package first, and this from the repository's root:
#   mvn package -DskipTests && docker build -f infra/Dockerfile -t darknode .
FROM eclipse-temurin:25.0.1_8-jre-noble AS unpack
COPY node/target/darknode-*.tar.gz /package.tar.gz
RUN mkdir /opt/darknode && tar -xzf /package.tar.gz -C /opt/darknode --strip-components=1 --no-same-owner

FROM eclipse-temurin:25.0.1_8-jre-noble
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --home-dir /var/lib/darknode --create-home darknode
COPY --from=unpack /opt/darknode /opt/darknode
ENV PATH=/opt/darknode/bin:$PATH
USER 10001
WORKDIR /var/lib/darknode
VOLUME /var/lib/darknode
EXPOSE 18514 18515
HEALTHCHECK --interval=10s --start-period=30s CMD ["curl", "-fsS", "http://127.0.0.1:18515/healthz"]
ENTRYPOINT ["darknode"]
CMD ["run"]
