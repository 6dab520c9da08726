FROM node:20.19.5-bookworm-slim
RUN npm install --prefix /anvil --ignore-scripts @foundry-rs/anvil-linux-amd64@1.7.1 \
    && install /anvil/node_modules/@foundry-rs/anvil-linux-amd64/bin/anvil /usr/local/bin/
USER node
EXPOSE 8545
HEALTHCHECK --interval=2s --retries=60 \
    CMD ["node", "-e", "require('net').connect(8545, '127.0.0.1', () => process.exit())"]
ENTRYPOINT ["anvil", "--host=0.0.0.0", "--block-time=1", "--mixed-mining", "--slots-in-an-epoch=1", "--quiet"]
