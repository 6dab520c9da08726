FROM debian:12.11-slim AS download
ADD --checksum=sha256:a681e4f6ce524c338a105f214613605bac6c33d58c31dc5135bbc02bc458bb6c \
    https://bitcoincore.org/bin/bitcoin-core-29.0/bitcoin-29.0-x86_64-linux-gnu.tar.gz /core.tar.gz
RUN mkdir /core && tar -xzf /core.tar.gz -C /core --strip-components=1

FROM debian:12.11-slim
COPY --from=download /core/bin/bitcoind /core/bin/bitcoin-cli /usr/local/bin/
RUN useradd --uid 10001 --create-home bitcoin && install -d -o bitcoin /home/bitcoin/.bitcoin
COPY --chown=bitcoin bitcoin.conf /home/bitcoin/.bitcoin/
USER 10001
EXPOSE 18443
HEALTHCHECK --interval=2s --retries=60 CMD ["bitcoin-cli", "getblockcount"]
ENTRYPOINT ["bitcoind"]
