package darknode.node;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.syntax.elements.ClassesShould;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.Timer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which module may use which, and what keeps the protocol and the rules replayable from a seed. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("darknode");

    private static final DescribedPredicate<JavaClass> OUTSIDE_WORLD = resideInAnyPackage(
                    "java.io..",
                    "java.net..",
                    "javax.net..",
                    "java.nio.file..",
                    "java.nio.channels..",
                    "java.util.concurrent..",
                    "io.netty..",
                    "org.rocksdb..")
            .and(DescribedPredicate.not(
                    belongToAnyOf(ByteArrayInputStream.class, ByteArrayOutputStream.class, Serializable.class)))
            .or(belongToAnyOf(Thread.class, Timer.class, Date.class, Runtime.class, ProcessBuilder.class));

    private static final Pattern AMBIENT = Pattern.compile(String.join(
            "|",
            "java\\.time\\.\\w+\\.(now|system\\w*|tick\\w*)\\(.*",
            "java\\.lang\\.System\\.(?!arraycopy).*",
            "java\\.lang\\.(Strict)?Math\\.random\\(\\)",
            "java\\.util\\.(Splittable)?Random\\.<init>\\(\\)",
            "java\\.security\\.SecureRandom\\.(<init>|getInstance).*",
            "java\\.util\\.random\\.\\w+\\.(getDefault|of)\\(.*",
            "java\\.util\\.UUID\\.randomUUID\\(\\)",
            "java\\.util\\.Collections\\.shuffle\\(java\\.util\\.List\\)",
            "java\\..*\\.parallel\\w*\\(.*"));

    @ParameterizedTest(name = "{0} uses only {1}")
    @CsvSource(delimiter = '|', textBlock = """
            base      | base
            chains    | chains base
            p2p       | p2p base
            mpc       | mpc base
            bridge    | bridge base chains mpc
            contracts | contracts base chains
            infra     | infra base chains
            client    | client base chains bridge contracts
            """)
    void modulesDependInOneDirection(String module, String allowed) {
        String[] packages = Pattern.compile(" ")
                .splitAsStream(allowed)
                .map(name -> "darknode." + name + "..")
                .toArray(String[]::new);

        noClasses()
                .that()
                .resideInAPackage("darknode." + module + "..")
                .should()
                .dependOnClassesThat(
                        resideInAPackage("darknode..").and(DescribedPredicate.not(resideInAnyPackage(packages))))
                .check(PRODUCT);
    }

    @Test
    void theBridgeSeesChainsOnlyThroughTheirInterfaces() {
        DescribedPredicate<JavaClass> interfaces = resideInAnyPackage(
                "darknode.chains",
                "darknode.chains.account",
                "darknode.chains.address",
                "darknode.chains.host",
                "darknode.chains.utxo");

        noClasses()
                .that()
                .resideInAPackage("darknode.bridge..")
                .should()
                .dependOnClassesThat(resideInAnyPackage("darknode.chains..", "org.bitcoinj..", "org.web3j..")
                        .and(DescribedPredicate.not(interfaces)))
                .check(PRODUCT);
    }

    @Test
    void theProtocolAndTheRulesHaveNoClockThreadSocketFileOrRandomnessOfTheirOwn() {
        // A benchmark has to read the clock.
        pure(noClasses()
                        .that()
                        .resideInAnyPackage("darknode.mpc..", "darknode.bridge..")
                        .and()
                        .resideOutsideOfPackage("darknode.mpc.bench..")
                        .should())
                .check(PRODUCT);
    }

    @Test
    void thePurityRuleCatchesEachKind() {
        assertThatThrownBy(() -> pure(noClasses().should()).check(new ClassFileImporter().importClasses(Impure.class)))
                .hasMessageContainingAll(
                        "Instant.now",
                        "nanoTime",
                        "Thread",
                        "Files",
                        "URI",
                        "Random.<init>",
                        "SecureRandom",
                        "parallelStream");
    }

    private static ArchRule pure(ClassesShould classes) {
        DescribedPredicate<JavaAccess<?>> ambient = DescribedPredicate.describe(
                "the target is ambient time, randomness or threads",
                access -> AMBIENT.matcher(access.getTarget().getFullName()).matches());
        return classes.dependOnClassesThat(OUTSIDE_WORLD).orShould().accessTargetWhere(ambient);
    }

    static final class Impure {
        List<Object> everything() {
            Supplier<Instant> clock = Instant::now;
            return List.of(
                    clock,
                    System.nanoTime(),
                    Thread.currentThread(),
                    Files.exists(Path.of("")),
                    URI.create(""),
                    new Random(),
                    new SecureRandom(),
                    List.of().parallelStream());
        }
    }
}
