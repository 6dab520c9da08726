package darknode.contracts;

import java.time.Duration;

/** The bounds that DarknodeRegistry.sol enforces. The sizes keep every act within one transaction's gas. */
public final class RegistryLimits {
    public static final int MAX_MEMBERS = 100;
    /** Of both schemes together. The separator in front of the Schnorr keys counts as one. */
    public static final int MAX_GROUP_KEYS = 128;

    public static final int MAX_HEADS = 256;
    public static final int MAX_ASSET_BYTES = 32;
    public static final int MAX_SCHEDULES = 4096;
    public static final int MAX_SCHEDULE_BYTES = 16_384;

    /** How long an announced recovery waits for a veto. */
    public static final Duration RECOVERY_DELAY = Duration.ofDays(30);

    private RegistryLimits() {}
}
