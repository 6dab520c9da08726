FROM debian:12.11-slim AS download
ADD --checksum=sha256:4f227117b411a7c98622c970986e27bcfc3f547a72bef65e7d9e82989175d4f8 \
    https://github.com/dogecoin/dogecoin/releases/download/v1.14.9/dogecoin-1.14.9-x86_64-linux-gnu.tar.gz /core.tar.gz
RUN mkdir /core && tar -xzf /core.tar.gz -C /core --strip-components=1

FROM debian:12.11-slim
COPY --from=download /core/bin/dogecoind /core/bin/dogecoin-cli /usr/local/bin/
RUN useradd --uid 10001 --create-home dogecoin && install -d -o dogecoin /home/dogecoin/.dogecoin
COPY --chown=dogecoin dogecoin.conf /home/dogecoin/.dogecoin/
USER 10001
EXPOSE 18332
HEALTHCHECK --interval=2s --retries=60 CMD ["dogecoin-cli", "getblockcount"]
ENTRYPOINT ["dogecoind"]
