package darknode.node.founding;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.renvm.RenHashes;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.evm.Wallet;
import darknode.chains.host.Finality;
import darknode.chains.host.HostAdapter;
import darknode.chains.host.HostChain;
import darknode.chains.host.HostSettings;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.UtxoAdapters;
import darknode.contracts.Act;
import darknode.contracts.DarknodeRegistry;
import darknode.contracts.MintGateway;
import darknode.infra.Anvil;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A network's real contracts on anvil, with no nodes: the test signs where a committee would. */
public final class PaperNetwork implements AutoCloseable {
    public static final long CHAIN_ID = 31_337;

    private final SplittableRandom random = new SplittableRandom(2);
    private final Deployment deployment;
    public final Anvil anvil;
    public final HostChain chain;
    public final Wallet deployer;
    public final List<PrivateKey> founders = keys(4);
    public final Manifest manifest;
    public final DarknodeRegistry registry;
    public final MintGateway gateway;
    public final PrivateKey firstKey = key();
    public final PrivateKey secondKey = key();

    /** In epoch 0. */
    public PaperNetwork(Path dir) {
        anvil = Anvil.start(dir, CHAIN_ID, Anvil.Mining.ON_DEMAND);
        chain = HostAdapter.find("evm")
                .connect(HostSettings.of(CHAIN_ID, List.of(Endpoint.of(anvil.url())), new Finality.Tag()));
        deployer = new Wallet(chain, anvil.fundedKey());
        List<Manifest.Member> cards = founders.stream().map(this::card).toList();
        deployment = Deployment.deploy(
                List.of(new Deployment.Site(
                        "Ethereum", new Finality.Tag(), Manifest.Host.USUAL_GAS, deployer, deployer.address())),
                List.of(Pricing.of(UtxoAdapters.find("BTC"), Network.REGTEST)),
                List.of(),
                cards,
                Installer.STANDARD);
        Bytes32 genesis = UtxoAdapters.find("BTC").genesis(Network.REGTEST).orElse(Bytes32.ZERO);
        manifest =
                deployment.manifest("test", Network.REGTEST, cards, _ -> new Deployment.Start(genesis, Height.ZERO, 2));
        registry = new DarknodeRegistry(chain, manifest.registry());
        gateway = new MintGateway(
                chain,
                deployment.hosts().getFirst().contracts().gateways().get("BTC").address());
    }

    /** Goes to epoch 1, with a vault. The deployer still owns the gateway. */
    public PaperNetwork found() {
        nextEpoch(founders, firstKey);
        submit(new Act.Schedule(1, 0, manifest.schedule()), founders);
        submit(new Act.Head(1, "BTC", new Outpoint(Hashes.sha256(), 0), Height.ZERO), founders);
        deployer.transact(gateway.updateMintAuthority(Account.of(firstKey.publicKey())));
        finalizeAll();
        return this;
    }

    /** The founders, and these members, sign it. It is not final yet. */
    public void nextEpoch(List<PrivateKey> members, PrivateKey... groupKeys) {
        submit(
                new Act.Epoch(
                        registry.latestEpoch().number() + 1,
                        publicKeys(members),
                        publicKeys(members),
                        publicKeys(List.of(groupKeys)),
                        Bytes32.ZERO),
                Stream.concat(founders.stream(), members.stream()).toList());
    }

    public void rotateKey() {
        nextEpoch(founders, secondKey, firstKey);
        finalizeAll();
    }

    public void moveAuthority() {
        long epoch = registry.latestEpoch().number();
        Account next = Account.of(secondKey.publicKey());
        deployer.transact(
                gateway.rotateAuthority(epoch, next, firstKey.sign(gateway.rotationDigest(CHAIN_ID, epoch, next))));
    }

    /** Gives the deployer tokens while the first key is the authority. */
    public void mint(Amount amount) {
        Bytes32 digest = RenHashes.sigHash(Bytes32.ZERO, amount, gateway.selector(), deployer.address(), Bytes32.ZERO);
        deployer.transact(gateway.mint(Bytes32.ZERO, amount, Bytes32.ZERO, firstKey.sign(digest)));
    }

    public void submit(Act act, List<PrivateKey> signers) {
        Map<PublicKey, Signature> signatures = new HashMap<>();
        signers.forEach(key -> signatures.put(key.publicKey(), key.sign(act.digest(CHAIN_ID, registry.address()))));
        deployer.transact(registry.submit(act, signatures));
    }

    public void finalizeAll() {
        anvil.mine(2);
    }

    public Manifest.Member card(PrivateKey identity) {
        return Manifest.Member.signed(identity, key().publicKey(), HostPort.loopback(1));
    }

    public PrivateKey key() {
        return PrivateKey.random(random);
    }

    public List<PrivateKey> keys(int count) {
        return Stream.generate(this::key).limit(count).toList();
    }

    public static List<PublicKey> publicKeys(List<PrivateKey> keys) {
        return keys.stream().map(PrivateKey::publicKey).toList();
    }

    @Override
    public void close() {
        chain.close();
        anvil.close();
    }
}
