package darknode.node.wallet;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.UtxoAdapters;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bitcoinj.base.Base58;
import org.bitcoinj.base.BitcoinNetwork;
import org.bitcoinj.crypto.ChildNumber;
import org.bitcoinj.crypto.DeterministicKey;
import org.bitcoinj.crypto.HDKeyDerivation;

/** The keys that one seed gives for one coin, by BIP32. */
public final class Keychain {
    private static final Bytes COMPRESSED = Bytes.fromHex("01");

    private final WalletCoin coin;
    private final CoinNetwork chain;
    private final DeterministicKey master;
    private final Map<KeyPath, DeterministicKey> branches = new HashMap<>();

    public Keychain(Bytes seed, WalletCoin coin, Network network) {
        this.coin = coin;
        this.chain = new CoinNetwork(UtxoAdapters.find(coin.name()), network);
        this.master = HDKeyDerivation.createMasterPrivateKey(seed.toArray());
    }

    public WalletCoin coin() {
        return coin;
    }

    public CoinNetwork chain() {
        return chain;
    }

    /** How other wallets name this seed. */
    public String fingerprint() {
        return "%08x".formatted(master.getFingerprint());
    }

    public PrivateKey key(KeyPath path) {
        DeterministicKey branch = branches.computeIfAbsent(
                path.at(0), _ -> HDKeyDerivation.deriveChildKey(account(path.purpose()), path.branchNumber()));
        // The bytes alone, since our own curve finds the public key far faster.
        byte[] secret = HDKeyDerivation.deriveChildKeyBytesFromPrivate(branch, new ChildNumber(path.index())).keyBytes;
        return PrivateKey.of(Bytes32.of(new BigInteger(1, secret)));
    }

    public Stream<PrivateKey> refundKeys() {
        return IntStream.range(0, KeyPath.REFUND_KEYS).mapToObj(KeyPath::refund).map(this::key);
    }

    public Address address(KeyPath path) {
        return chain.addressOf(lock(path));
    }

    public String name(Purpose purpose) {
        return "m/%d'/%d'/0'".formatted(purpose.number(), coin.coinType(chain.network()));
    }

    public String name(KeyPath path) {
        return name(path.purpose()) + "/" + path.branchNumber() + "/" + path.index();
    }

    public String extendedPublicKey(Purpose purpose) {
        return serialize(account(purpose), coin.versions(chain.network(), purpose), false);
    }

    public String extendedPrivateKey(Purpose purpose) {
        return serialize(account(purpose), coin.versions(chain.network(), purpose), true);
    }

    public String wif(KeyPath path) {
        return Base58.encodeChecked(
                coin.wifVersion(chain.network()),
                Bytes.concat(key(path).toBytes32().bytes(), COMPRESSED).toArray());
    }

    Lock lock(KeyPath path) {
        return path.purpose().lock(key(path).publicKey());
    }

    Bytes script(KeyPath path) {
        return chain.rules().script(lock(path));
    }

    DeterministicKey derive(List<ChildNumber> path) {
        DeterministicKey key = master;
        for (ChildNumber step : path) {
            key = HDKeyDerivation.deriveChildKey(key, step);
        }
        return key;
    }

    // bitcoinj knows only Bitcoin's versions, so its first four bytes are replaced.
    static String serialize(DeterministicKey key, WalletCoin.Versions versions, boolean secret) {
        byte[] bytes = Base58.decodeChecked(
                secret ? key.serializePrivB58(BitcoinNetwork.MAINNET) : key.serializePubB58(BitcoinNetwork.MAINNET));
        ByteBuffer.wrap(bytes).putInt(secret ? versions.ofPrivate() : versions.ofPublic());
        return Base58.encodeChecked(bytes[0], Arrays.copyOfRange(bytes, 1, bytes.length));
    }

    private DeterministicKey account(Purpose purpose) {
        return derive(IntStream.of(purpose.number(), coin.coinType(chain.network()), 0)
                .mapToObj(number -> new ChildNumber(number, true))
                .toList());
    }
}
