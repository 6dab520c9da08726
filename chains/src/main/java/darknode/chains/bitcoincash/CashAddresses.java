package darknode.chains.bitcoincash;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.chains.Network;
import darknode.chains.address.Address;
import darknode.chains.address.AddressCodec;
import darknode.chains.address.AddressType;
import darknode.chains.bitcoin.ForkAddresses;
import darknode.chains.bitcoin.Scripts;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * CashAddr, with or without its prefix, and the Base58 addresses that Bitcoin has too. A token-aware address is paid
 * like its plain twin: it only says that its owner can also take tokens.
 */
record CashAddresses(Network network, AddressCodec legacy) implements AddressCodec {
    private static final Map<Network, String> PREFIXES =
            Map.of(Network.MAINNET, "bitcoincash", Network.TESTNET, "bchtest", Network.REGTEST, "bchreg");
    // The longest prefix with the longest hash.
    private static final int MAX_LENGTH = 124;
    private static final int MAX_BASE58_LENGTH = 35;
    private static final int KEY = 0;
    private static final int SCRIPT = 1;
    private static final int TOKEN_AWARE = 2;
    private static final Bytes HASH256_AND_PUSH = Bytes.fromHex("aa20");
    private static final Bytes EQUAL = Bytes.fromHex("87");

    static CashAddresses of(Network network) {
        boolean main = network == Network.MAINNET;
        return new CashAddresses(
                network,
                new ForkAddresses(
                        "BitcoinCash " + network,
                        ForkAddresses.prefix(main ? 0 : 111),
                        List.of(ForkAddresses.prefix(main ? 5 : 196)),
                        Optional.empty()));
    }

    @Override
    public Address parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new DecodeException("the address is too long");
        }
        boolean bare = text.length() > MAX_BASE58_LENGTH && text.matches("(?i)[qpzr].*");
        return bare || text.contains(":") ? parseCashAddr(text) : parseLegacy(text);
    }

    @Override
    public Optional<Address> ofScript(Bytes script) {
        return legacy.ofScript(script)
                .map(address -> new CashAddr(
                        address.type() == AddressType.P2PKH ? KEY : SCRIPT,
                        address.decoded().slice(1, 1 + ForkAddresses.HASH_SIZE)))
                .or(() -> longScriptHash(script).map(hash -> new CashAddr(SCRIPT, hash)))
                .map(this::toAddress);
    }

    @Override
    public Set<AddressType> types() {
        return EnumSet.of(AddressType.P2PKH, AddressType.P2SH, AddressType.P2SH32);
    }

    private Address parseLegacy(String text) {
        Address address = legacy.parse(text);
        return address.type() == AddressType.P2SH
                ? new Address(address.text(), AddressType.AMBIGUOUS_P2SH, address.script(), address.decoded())
                : address;
    }

    private Address parseCashAddr(String text) {
        if (!text.matches("[a-z0-9:]*|[A-Z0-9:]*")) {
            throw new DecodeException("the address has a wrong character, or mixes upper and lower case");
        }
        String lowerCase = text.toLowerCase(Locale.ROOT);
        int colon = lowerCase.indexOf(':');
        String payload = lowerCase.substring(colon + 1);
        String prefix = colon >= 0 ? lowerCase.substring(0, colon) : impliedPrefix(payload);
        if (!prefix.equals(prefix())) {
            throw new DecodeException("the address belongs to another network than BitcoinCash " + network);
        }
        return toAddress(CashAddr.decode(prefix, payload));
    }

    private String impliedPrefix(String payload) {
        return PREFIXES.values().stream()
                .filter(prefix -> CashAddr.belongsTo(prefix, payload))
                .findAny()
                .orElseGet(this::prefix);
    }

    private Address toAddress(CashAddr address) {
        int kind = address.type() & ~TOKEN_AWARE;
        Bytes hash = address.hash();
        boolean isShort = hash.size() == ForkAddresses.HASH_SIZE;
        if (kind == KEY && isShort) {
            return toAddress(address, AddressType.P2PKH, Scripts.payToKeyHash(hash));
        }
        if (kind == SCRIPT && isShort) {
            return toAddress(address, AddressType.P2SH, Scripts.payToScriptHash(hash));
        }
        if (kind == SCRIPT && hash.size() == Bytes32.SIZE) {
            return toAddress(address, AddressType.P2SH32, payToLongScriptHash(hash));
        }
        throw new DecodeException("the address has type " + address.type() + " and a hash of " + hash.size()
                + " bytes, which no script pays");
    }

    private Address toAddress(CashAddr address, AddressType type, Bytes script) {
        return new Address(address.encode(prefix()), type, script, address.decoded());
    }

    private String prefix() {
        return Objects.requireNonNull(PREFIXES.get(network));
    }

    private static Bytes payToLongScriptHash(Bytes hash) {
        return Bytes.concat(HASH256_AND_PUSH, hash, EQUAL);
    }

    private static Optional<Bytes> longScriptHash(Bytes script) {
        int end = HASH256_AND_PUSH.size() + Bytes32.SIZE;
        return Optional.of(script)
                .filter(_ -> script.size() > end)
                .map(_ -> script.slice(HASH256_AND_PUSH.size(), end))
                .filter(hash -> payToLongScriptHash(hash).equals(script));
    }
}
