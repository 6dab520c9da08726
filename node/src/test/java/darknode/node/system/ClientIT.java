package darknode.node.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.Hashes;
import darknode.base.curve.PrivateKey;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.evm.Wallet;
import darknode.chains.utxo.Output;
import darknode.client.Approval;
import darknode.client.BridgeClient;
import darknode.client.LockAndMint;
import darknode.client.Progress;
import darknode.client.Release;
import darknode.client.http.NodeException;
import darknode.infra.Ports;
import darknode.node.cli.Invocation;
import darknode.node.config.HostPort;
import darknode.node.http.HttpServer;
import darknode.node.http.Response;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

@Tag(Bridge.TAG)
class ClientIT {
    @RegisterExtension
    static final Bridge BRIDGE = new Bridge();

    private static final Duration LIMIT = Duration.ofMinutes(3);

    private final User user = BRIDGE.user("DOGE");
    private final Wallet wallet = user.traveller().wallet();
    private final BridgeClient client = BRIDGE.client(BRIDGE.network().client(0).url());

    @Test
    void aMintIsResumedOnAnotherNodeAndABurnIsFollowedToItsPayout() {
        LockAndMint opened = client.lockAndMint("DOGE", wallet.address());
        user.traveller().faucet().pay(opened.address(), user.plenty());
        List<Progress.Stage> stages = new ArrayList<>();

        LockAndMint resumed = BRIDGE.client(BRIDGE.network().client(1).url()).resume(opened.save());
        Approval approval = resumed.awaitApproval(LIMIT, progress -> {
            stages.add(progress.stage());
            if (progress.txid().isPresent() && progress.confirmations() < progress.confirmationsNeeded()) {
                user.mine(1);
            }
        });
        resumed.mint(wallet, approval);

        assertThat(stages)
                .containsSubsequence(Progress.Stage.UNCONFIRMED, Progress.Stage.CONFIRMING, Progress.Stage.APPROVED);
        assertThat(user.traveller().tokens())
                .isEqualTo(client.quoteMint("DOGE", user.plenty()).received());
        user.settle();

        Address to = user.traveller().newAddress();
        Amount amount = client.quoteBurn("DOGE", Amount.ZERO).minimum();
        Bytes32 burn =
                client.burnAndRelease(wallet, "DOGE", " dogecoin:" + to, amount).transaction();
        Bridge.patiently().until(() -> !BRIDGE.status(0, "DOGE").path("pending").isEmpty());
        user.settle();
        Release.Paid paid = (Release.Paid) client.resumeBurn("DOGE", burn).await(LIMIT, _ -> {});
        assertThat(user.traveller().confirmed(paid.payout()))
                .contains(new Output(client.quoteBurn("DOGE", amount).received(), to.script()));
    }

    @Test
    void anApprovalIsClaimedWhileThereIsNoQuorumToRenewItsAddress() {
        LockAndMint opened = client.lockAndMint("DOGE", wallet.address());
        user.traveller().faucet().pay(opened.address(), user.plenty());
        user.mine(user.traveller().confirmations());
        Approval approval = opened.awaitApproval(LIMIT, _ -> {});
        user.settle();
        List.of(2, 3).forEach(BRIDGE.network()::stop);

        LockAndMint resumed = client.resume(opened.save());

        assertThat(resumed.warning().orElseThrow()).contains("only 2 of the 3 members");
        assertThat(resumed.awaitApproval(LIMIT, _ -> {})).isEqualTo(approval);
    }

    @Test
    void anUnpayableBurnEndsInARefund() {
        Amount before = user.funded().traveller().tokens();
        Bytes32 burn = wallet.transact(client.gateway("DOGE").burn("no address", before))
                .transaction();

        Release.Refused refused =
                (Release.Refused) client.resumeBurn("DOGE", burn).await(LIMIT, _ -> {});
        assertThat(client.resumeBurn("DOGE", burn)
                        .refund(wallet, refused.refund().orElseThrow(), LIMIT, _ -> {}))
                .isPresent();

        assertThat(user.traveller().tokens()).isEqualTo(before.minus(before.basisPoints(15)));
    }

    @Test
    void aLyingNodeCanNeitherRedirectADepositNorForgeAnApproval() throws IOException {
        LockAndMint honest = client.lockAndMint("DOGE", wallet.address());
        AtomicReference<Object> answer = new AtomicReference<>(
                Map.of("address", user.traveller().newAddress().text()));
        HostPort port = HostPort.loopback(Ports.free());
        BRIDGE.borrow(HttpServer.start(
                "liar",
                port,
                _ -> CompletableFuture.completedFuture(Response.json(answer.get())),
                InstantSource.system()));
        BridgeClient deceived = BRIDGE.client(port.url());
        assertThatThrownBy(() -> deceived.lockAndMint("DOGE", wallet.address()))
                .hasMessageContaining("registered another address");

        Map<String, String> forged = Map.of(
                "amount",
                "5",
                "signature",
                PrivateKey.random(new SecureRandom())
                        .sign(Hashes.sha256())
                        .toBytes()
                        .toHex());
        answer.set(Map.of(
                "address",
                honest.address(),
                "deposits",
                List.of(Map.of("txid", Bytes32.ZERO, "index", 0, "amount", "5", "mint", forged))));
        assertThatThrownBy(deceived.resume(honest.save())::deposits).hasMessageContaining("the committee did not sign");
        assertThatThrownBy(() -> client.resume(honest.save().replace("\"0x\"", "\"0x00\"")))
                .hasMessageContaining("one of them was changed");
        answer.set(
                Map.of("address", honest.address(), "deposits", List.of(Map.of("txid", Bytes32.ZERO, "amount", "5"))));
        assertThatThrownBy(deceived.resume(honest.save())::deposits).isInstanceOf(NodeException.class);
        assertThatThrownBy(() -> client.resume("{}")).hasMessageContaining("lacks its 'asset'");
    }

    @Test
    void theMintCommandServesAnotherRecipientAndResumes(@TempDir Path home) {
        Path saved = home.resolve("my gateway.json");
        Invocation shown = Invocation.of(
                "mint", "DOGE", "--to", wallet.address(), "--save", saved, "--no-wait", "--dir", BRIDGE.dir());
        assertThat(shown.out()).contains("\u2588\u2588", "Send at least");
        String address = JsonMapper.shared().readTree(saved).get("address").asString();
        assertThat(Invocation.of("mint", "DOGE", "--save", saved, "--dir", BRIDGE.dir())
                        .err())
                .contains("holds something else");
        user.traveller().faucet().pay(address, user.plenty());
        user.mine(user.traveller().confirmations());

        assertThat(Invocation.of("mint", "--resume", saved, "--dir", BRIDGE.dir())
                        .out())
                .contains(" approved", "Minted in 0x");

        assertThat(user.traveller().tokens())
                .isEqualTo(client.quoteMint("DOGE", user.plenty()).received());
        assertThat(Invocation.of("mint", "--resume", saved, "--dir", BRIDGE.dir())
                        .out())
                .contains("has been minted");
        for (Object name : List.of(address, wallet.address())) {
            assertThat(Invocation.of("transfer", "show", name, "--dir", BRIDGE.dir())
                            .out())
                    .contains("mint of " + user.plenty().toCoins(8) + " DOGE");
        }
        user.settle();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2N2JD6wb56AfK4tfmM6PwdVmoYk2dCKf4Bs | 100         | wrong checksum
            DH5yaieqoZN36fDVciNyRueRGvGLR3mr7L  | 100         | another network
            2N2JD6wb56AfK4tfmM6PwdVmoYk2dCKf4Br | 1,000       | a comma could mean two things
            2N2JD6wb56AfK4tfmM6PwdVmoYk2dCKf4Br | 1.000000001 | only 8 decimal places
            2N2JD6wb56AfK4tfmM6PwdVmoYk2dCKf4Br | 0.0001      | the least that can be burned
            2N2JD6wb56AfK4tfmM6PwdVmoYk2dCKf4Br | 99999999999 | holds only
            """)
    void theBurnCommandSendsNothingThatCouldNotBePaid(String address, String coins, String reason) {
        Account sender = Account.of(
                PrivateKey.of(Bytes32.fromHex(BRIDGE.host().fundedKey())).publicKey());
        long sent = wallet.chain().nonce(sender);

        Invocation refused = Invocation.of("burn", "DOGE", address, coins, "--dir", BRIDGE.dir());

        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains(reason);
        assertThat(wallet.chain().nonce(sender)).isEqualTo(sent);
    }
}
