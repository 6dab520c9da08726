package darknode.p2p;

import darknode.base.Text;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A semantic version. Two are compatible if their major numbers match, and before 1.0.0 their minor numbers too. */
public record Version(int major, int minor, int patch) implements Comparable<Version> {
    private static final Pattern TEXT = Pattern.compile("(\\d{1,9})\\.(\\d{1,9})\\.(\\d{1,9})(?:[-+][\\w.+-]+)?");
    private static final Comparator<Version> ORDER = Comparator.comparingInt(Version::major)
            .thenComparingInt(Version::minor)
            .thenComparingInt(Version::patch);

    public Version {
        if (major < 0 || minor < 0 || patch < 0) {
            throw new IllegalArgumentException("a version has no negative numbers");
        }
    }

    /** Reads {@code 1.2.3}. A pre-release or build suffix is dropped. */
    public static Version parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("expected a version such as 1.2.3, found " + Text.printable(text));
        }
        return new Version(
                Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)));
    }

    /** The version that both sides speak: the lower one, if the two are compatible. */
    public Optional<Version> negotiate(Version other) {
        if (major != other.major || (major == 0 && minor != other.minor)) {
            return Optional.empty();
        }
        return Optional.of(compareTo(other) <= 0 ? this : other);
    }

    @Override
    public int compareTo(Version other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return major + "." + minor + "." + patch;
    }
}
