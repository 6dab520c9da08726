package darknode.node.config;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Encoder;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.base.Text;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.bridge.renvm.Origin;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.account.GasPrice;
import darknode.chains.fork.ForkTable;
import darknode.chains.host.Finality;
import darknode.chains.host.HostSettings;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.mpc.Committee;
import darknode.node.files.DurableFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What all operators of a network agree on before it starts. Each pins its {@link #id}, so whoever deployed the
 * contracts cannot slip in a key or a member.
 *
 * @param home the name of the host that carries the registry
 * @param registry the DarknodeRegistry contract
 * @param assets the coins, which start on a chain of their own
 * @param schedule the first fee schedule, encoded
 * @param tokens the assets that start on a host
 */
public record Manifest(
        String name,
        Network network,
        String home,
        Account registry,
        List<Member> members,
        List<Asset> assets,
        List<Host> hosts,
        Bytes schedule,
        List<Token> tokens) {
    public static final int VERSION = 1;
    public static final int MIN_MEMBERS = Committee.MIN_SIZE;
    public static final int MAX_MEMBERS = Committee.MAX_SIZE;

    /** Ten weeks of Bitcoin or a week of Dogecoin: more is a slip of the finger. */
    public static final int MAX_CONFIRMATIONS = 10_000;

    public Manifest {
        members = List.copyOf(members);
        assets = List.copyOf(assets);
        hosts = List.copyOf(hosts);
        tokens = List.copyOf(tokens);
        checkFounders(name, members);
        require(!assets.isEmpty() || !tokens.isEmpty(), "assets must list at least one asset, unless tokens does");
        require(hosts.stream().map(Host::name).anyMatch(home::equals), "home must be the name of one of the hosts");
        requireDistinct("assets: the symbol", assets.stream().map(Asset::symbol));
        requireDistinct("hosts: the name", hosts.stream().map(Host::name));
        requireDistinct("hosts: the chain id", hosts.stream().map(Host::chainId));
        requireDistinct(
                "assets: the chain's name",
                Stream.concat(
                        hosts.stream().map(Host::name), forks(assets).stream().map(ForkTable::chain)));
        checkTokens(tokens, assets, hosts);
    }

    /** A network of coins alone. */
    public Manifest(
            String name,
            Network network,
            String home,
            Account registry,
            List<Member> members,
            List<Asset> assets,
            List<Host> hosts,
            Bytes schedule) {
        this(name, network, home, registry, members, assets, hosts, schedule, List.of());
    }

    /**
     * One seat in the first committee. The first sharing is encrypted to its epoch key.
     *
     * @param signature by the identity, so that nobody else can name that key. It is no part of the manifest's hash
     */
    public record Member(PublicKey identity, PublicKey epochKey, HostPort address, Optional<Signature> signature) {
        public static Member signed(PrivateKey identity, PublicKey epochKey, HostPort address) {
            Bytes32 digest = new Member(identity.publicKey(), epochKey, address, Optional.empty()).digest();
            return new Member(identity.publicKey(), epochKey, address, Optional.of(identity.sign(digest)));
        }

        public boolean isSigned() {
            return signature.filter(found -> identity.verifies(digest(), found)).isPresent();
        }

        private Bytes32 digest() {
            return Hashes.tagged(
                    "darknode/card/1", new Encoder().value(this, Member::write).toBytes());
        }

        private void write(Encoder out) {
            out.value(identity, PublicKey::write)
                    .value(epochKey, PublicKey::write)
                    .text(address.toString());
        }
    }

    /**
     * A coin that the network holds.
     *
     * @param startHeight the first block that can hold a deposit
     * @param minimumReserve the least that the vault's first head may hold
     * @param fork its parameters, if it is a plain fork that has no adapter of its own
     */
    public record Asset(
            String symbol,
            Bytes32 genesis,
            Height startHeight,
            int confirmations,
            Amount minimumReserve,
            Optional<ForkTable> fork) {
        public Asset {
            requireSelectorPart(symbol);
            require(confirmations >= 1, "an asset needs at least one confirmation");
            require(
                    fork.stream()
                            .allMatch(table -> table.asset().equals(symbol)
                                    && table.genesis().equals(genesis)),
                    "the fork's table has another symbol or genesis than its asset");
        }

        public Asset(String symbol, Bytes32 genesis, Height startHeight, int confirmations, Amount minimumReserve) {
            this(symbol, genesis, startHeight, confirmations, minimumReserve, Optional.empty());
        }

        /** A table comes first, so that a later version's adapter for this symbol changes nothing. */
        public UtxoAdapter adapter() {
            return fork.map(ForkTable::adapter).orElseGet(() -> UtxoAdapters.find(symbol));
        }

        private void write(Encoder out) {
            out.text(symbol)
                    .bytes32(genesis)
                    .height(startHeight)
                    .number(confirmations)
                    .amount(minimumReserve);
        }
    }

    /**
     * An asset that starts on a host, where a lock gateway holds it.
     *
     * @param contract its ERC-20 contract; empty for the host's native coin
     */
    public record Token(String symbol, String host, Optional<Account> contract, int decimals) {
        /** With more, not even one whole token fits into 256 bits. */
        public static final int MAX_DECIMALS = 77;

        public Token {
            requireSelectorPart(symbol);
            require(decimals >= 0 && decimals <= MAX_DECIMALS, "a token has 0 to " + MAX_DECIMALS + " decimals");
            require(
                    !contract.equals(Optional.of(Account.ZERO)),
                    "no token is at the zero address; a native coin has no contract");
        }

        private void write(Encoder out) {
            out.text(symbol).text(host).optional(contract, Account::write).number(decimals);
        }
    }

    public record Host(
            String name,
            long chainId,
            Finality finality,
            Account gatewayRegistry,
            Optional<Account> basicBridge,
            GasPrice.Model gas) {
        /** The gas model of a host that names none. */
        public static final GasPrice.Model USUAL_GAS = GasPrice.Model.EIP1559;

        public Host {
            requireSelectorPart(name);
            require(chainId >= 1, "a chain id is positive");
        }

        public Host(
                String name, long chainId, Finality finality, Account gatewayRegistry, Optional<Account> basicBridge) {
            this(name, chainId, finality, gatewayRegistry, basicBridge, USUAL_GAS);
        }

        /** How to reach this host through some endpoints. */
        public HostSettings settings(List<Endpoint> endpoints, int maxLogRange) {
            return new HostSettings(chainId, endpoints, finality, gas, maxLogRange);
        }

        private void write(Encoder out) {
            out.text(name).number(chainId).text(finality.toString());
            out.value(gatewayRegistry, Account::write).optional(basicBridge, Account::write);
        }
    }

    /** The part of a manifest that is known before anything is deployed. */
    public static void checkFounders(String name, List<Member> members) {
        require(
                name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,63}"),
                "name must have 1 to 64 letters, digits, spaces, dots or dashes");
        require(
                members.size() >= MIN_MEMBERS && members.size() <= MAX_MEMBERS,
                "members must list %d to %d members, not %d".formatted(MIN_MEMBERS, MAX_MEMBERS, members.size()));
        requireDistinct(
                "members: the key",
                members.stream().flatMap(member -> Stream.of(member.identity(), member.epochKey())));
    }

    /** Throws a {@link ConfigException} that names any mistake. */
    public static Manifest read(Path file) {
        return ManifestReader.read(file);
    }

    /** Replaces the file in one step. */
    public void write(Path file) throws IOException {
        DurableFile.replace(file, Bytes.utf8(toJson()));
    }

    public String toJson() {
        return ManifestWriter.toJson(this);
    }

    /** The network's id. It depends on the content alone, not on how the file is laid out. */
    public Bytes32 id() {
        Encoder out = Encoder.version(VERSION)
                .text(name)
                .text(network.toString())
                .text(home)
                .value(registry, Account::write)
                .list(members, Member::write)
                .list(assets, Asset::write)
                .list(hosts, Host::write)
                .bytes(schedule);
        // These count only if one differs from its default, so that a manifest without them keeps its id.
        if (!tokens.isEmpty()
                || !forks(assets).isEmpty()
                || hosts.stream().anyMatch(host -> host.gas() != Host.USUAL_GAS)) {
            out.list(tokens, Token::write)
                    .list(hosts, (host, list) -> list.text(host.gas().toString()))
                    .list(forks(assets), ForkTable::write);
        }
        return Hashes.tagged("darknode/manifest", out.toBytes());
    }

    public Optional<Member> member(PublicKey identity) {
        return members.stream()
                .filter(member -> member.identity().equals(identity))
                .findFirst();
    }

    public Optional<Asset> asset(String symbol) {
        return assets.stream().filter(asset -> asset.symbol().equals(symbol)).findFirst();
    }

    public Optional<Token> token(String symbol) {
        return tokens.stream().filter(token -> token.symbol().equals(symbol)).findFirst();
    }

    /** Every asset's symbol: the coins, and then the tokens. */
    public List<String> symbols() {
        return Stream.concat(assets.stream().map(Asset::symbol), tokens.stream().map(Token::symbol))
                .toList();
    }

    /** Of a coin or a token. Throws a {@link DecodeException} for a symbol that is neither. */
    public int decimals(String symbol) {
        return token(symbol)
                .map(Token::decimals)
                .orElseGet(() -> adapter(symbol).decimals());
    }

    /** A coin's adapter. Throws a {@link DecodeException} for any other symbol, or if the adapter is missing. */
    public UtxoAdapter adapter(String symbol) {
        return asset(symbol).orElseThrow(() -> notACoin(symbol)).adapter();
    }

    public Optional<Host> host(String hostName) {
        return hosts.stream().filter(host -> host.name().equals(hostName)).findFirst();
    }

    /** Each asset's own chain, by symbol. */
    public Map<String, Origin> origins() {
        Map<String, Origin> origins = new TreeMap<>();
        assets.forEach(asset -> origins.put(asset.symbol(), Origin.of(adapter(asset.symbol()), network)));
        tokens.forEach(token -> origins.put(token.symbol(), Origin.onHost(token.host())));
        return origins;
    }

    public Host homeHost() {
        return host(home).orElseThrow();
    }

    private DecodeException notACoin(String symbol) {
        return new DecodeException(token(symbol)
                .map(token -> symbol + " starts on " + token.host() + " and has no chain of its own")
                .orElseGet(() -> "the network has no asset '" + Text.printable(symbol) + "'; "
                        + Suggestions.forName(symbol, symbols())));
    }

    private static List<ForkTable> forks(List<Asset> assets) {
        return assets.stream().flatMap(asset -> asset.fork().stream()).toList();
    }

    private static void checkTokens(List<Token> tokens, List<Asset> assets, List<Host> hosts) {
        for (Token token : tokens) {
            require(
                    hosts.stream().map(Host::name).anyMatch(token.host()::equals),
                    "tokens: the host of " + token.symbol() + " must be the name of one of the hosts");
        }
        requireDistinct(
                "tokens: the symbol",
                Stream.concat(
                        assets.stream().map(Asset::symbol), tokens.stream().map(Token::symbol)));
        requireDistinct(
                "tokens:",
                tokens.stream()
                        .map(token -> token.contract().map(Account::toString).orElse("the native coin") + " of "
                                + token.host()));
    }

    private static void requireSelectorPart(String name) {
        require(name.matches("[A-Za-z0-9]{1,32}"), "a symbol or host name has 1 to 32 ASCII letters or digits");
    }

    private static void requireDistinct(String what, Stream<?> values) {
        Set<Object> seen = new HashSet<>();
        values.forEach(value -> require(seen.add(value), what + " " + value + " appears twice"));
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }
}
