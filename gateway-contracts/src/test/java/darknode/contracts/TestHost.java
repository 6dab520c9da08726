package darknode.contracts;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.Signature;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.Receipt;
import darknode.chains.evm.Contract;
import darknode.chains.evm.Wallet;
import darknode.chains.host.GatewayCursor;
import java.math.BigInteger;
import java.util.List;

/** A fresh deployment for BTC, with fees of 0.2% to mint and 0.1% to burn. */
final class TestHost {
    static final long MINIMUM_BURN = 1000;
    static final Bytes32 SELECTOR_HASH = Hashes.keccak256(Bytes.utf8("BTC/toEthereum"));
    static final Bytes32 NO_PAYLOAD = Hashes.keccak256();

    private final TestChain evm;
    final Wallet owner;
    final Wallet user;
    final PrivateKey authority;
    final Account feeRecipient;
    final HostDeployment deployment;
    final MintGateway gateway;
    final Contract contract;
    final Token token;

    private TestHost(TestChain evm) {
        this.evm = evm;
        owner = evm.wallet();
        user = evm.wallet();
        authority = evm.key();
        feeRecipient = evm.account();
        HostPlan.Asset btc = new HostPlan.Asset("BTC", "dBTC", 8, 20, 10, Amount.of(MINIMUM_BURN));
        deployment = HostDeployment.deploy(owner, new HostPlan("Ethereum", feeRecipient, List.of(btc)));
        gateway = new MintGateway(evm.chain, deployment.gateways().get("BTC").address());
        contract = evm.at(gateway.address());
        token = gateway.token();
    }

    static TestHost withoutAuthority(TestChain evm) {
        return new TestHost(evm);
    }

    static TestHost ready(TestChain evm) {
        TestHost host = new TestHost(evm);
        host.owner.transact(host.gateway.updateMintAuthority(Account.of(host.authority.publicKey())));
        return host;
    }

    /** RenVM's sigHash, built without the ABI encoder. */
    static Bytes32 sigHash(Bytes32 pHash, long amount, Bytes third, Account to, Bytes32 nHash) {
        return Hashes.keccak256(
                pHash.bytes(),
                Bytes32.of(BigInteger.valueOf(amount)).bytes(),
                padded(third),
                padded(to.bytes()),
                nHash.bytes());
    }

    Bytes32 sigHash(long amount, Bytes32 nHash) {
        return sigHash(NO_PAYLOAD, amount, SELECTOR_HASH.bytes(), user.address(), nHash);
    }

    Bytes32 tokenFormHash(long amount, Bytes32 nHash) {
        return sigHash(NO_PAYLOAD, amount, token.address().bytes(), user.address(), nHash);
    }

    Signature approval(Bytes payload, long amount, Account to, Bytes32 nHash) {
        return authority.sign(sigHash(Hashes.keccak256(payload), amount, SELECTOR_HASH.bytes(), to, nHash));
    }

    Call mintCall(long amount, Bytes32 nHash, Signature signature) {
        return gateway.mint(NO_PAYLOAD, Amount.of(amount), nHash, signature);
    }

    Call mintBy(PrivateKey signer, long amount) {
        Bytes32 nHash = evm.hash();
        return mintCall(amount, nHash, signer.sign(sigHash(amount, nHash)));
    }

    Call tokenFormMintBy(PrivateKey signer, long amount) {
        Bytes32 nHash = evm.hash();
        return mintCall(amount, nHash, signer.sign(tokenFormHash(amount, nHash)));
    }

    Receipt mint(long amount) {
        return user.transact(mintBy(authority, amount));
    }

    Receipt burn(String to, long amount) {
        return user.transact(gateway.burn(to, Amount.of(amount)));
    }

    Call refund(long burnCounter, Account refundTo, long amount) {
        Bytes32 digest = gateway.refundDigest(TestChain.ID, burnCounter, refundTo, Amount.of(amount));
        return gateway.refund(burnCounter, authority.sign(digest));
    }

    long balance(Account holder) {
        return token.balanceOf(holder).toLong();
    }

    long supply() {
        return token.totalSupply().toLong();
    }

    GatewayCursor start() {
        return GatewayCursor.startingAt(deployment.gateways().get("BTC").height());
    }

    private static Bytes padded(Bytes bytes) {
        return Bytes.concat(Bytes.of(new byte[Bytes32.SIZE - bytes.size()]), bytes);
    }
}
