package darknode.node.localnet;

import darknode.base.curve.PrivateKey;
import darknode.chains.Endpoint;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.chains.host.HostAdapter;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostSettings;
import darknode.infra.Anvil;
import darknode.node.config.Manifest;
import darknode.node.founding.Deployment;
import java.net.URI;
import java.security.SecureRandom;
import java.util.List;

/** An EVM chain while a network is founded on it. */
record LocalHost(String name, Anvil anvil, PrivateKey deployerKey, Wallet deployer) {
    private static final Finality FINALITY = new Finality.Tag();

    static LocalHost prepare(String name, Anvil anvil, long chainId) {
        PrivateKey key = PrivateKey.random(new SecureRandom());
        anvil.fund(key.publicKey());
        return new LocalHost(name, anvil, key, new Wallet(connect(anvil.url(), chainId), key));
    }

    static HostChain connect(URI url, long chainId) {
        return HostAdapter.find("evm").connect(HostSettings.of(chainId, List.of(Endpoint.of(url)), FINALITY));
    }

    Deployment.Site site() {
        return new Deployment.Site(name, FINALITY, deployer, deployer.address());
    }

    Description.Host describe(Manifest manifest) {
        Manifest.Host host = manifest.host(name).orElseThrow();
        return new Description.Host(
                anvil.url(),
                host.chainId(),
                host.gatewayRegistry().toString(),
                host.basicBridge().orElseThrow().toString(),
                "0x" + anvil.fundedKey().toBytes32().toHex(),
                "0x" + deployerKey.toBytes32().toHex());
    }
}
