package darknode.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import javax.tools.ToolProvider;

/** The product with one source file changed, compiled on the spot and loaded apart from the real one. */
final class Mutant extends URLClassLoader {
    private static final Path ROOT = Path.of(System.getProperty("darknode.root"));
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    // Each may use those before it.
    private static final List<String> MODULES = List.of("mpc", "bridge", "client", "node");

    private final List<String> reloaded;

    private Mutant(URL[] path, String module) {
        super(path, Mutant.class.getClassLoader());
        reloaded = MODULES.subList(MODULES.indexOf(module), MODULES.size());
    }

    /** The class is named from its module on, as in {@code mpc/Committee}. */
    static Mutant of(String name, String original, String defect, Path folder) throws IOException {
        return of(name, Map.of(original, defect), folder);
    }

    static Mutant of(String name, Map<String, String> edits, Path folder) throws IOException {
        String module = name.substring(0, name.indexOf('/'));
        Path source = ROOT.resolve(module).resolve("src/main/java/darknode").resolve(name + ".java");
        String text = Files.readString(source);
        for (Map.Entry<String, String> edit : edits.entrySet()) {
            assertThat(text).containsOnlyOnce(edit.getKey());
            text = text.replace(edit.getKey(), edit.getValue());
        }
        Path changed = Files.writeString(folder.resolve(source.getFileName()), text);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                CLASS_PATH,
                                "-d",
                                folder.toString(),
                                changed.toString()))
                .isZero();

        List<URL> path = new ArrayList<>(List.of(folder.toUri().toURL()));
        for (String entry : CLASS_PATH.split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        return new Mutant(path.toArray(URL[]::new), module);
    }

    String violations(long seed) throws Exception {
        return inside(() -> {
            Object outcome = loadClass(Simulation.class.getName())
                    .getMethod("run", long.class)
                    .invoke(null, seed);
            return outcome.getClass().getMethod("violations").invoke(outcome).toString();
        });
    }

    /** Plays a scenario against the changed product. */
    void run(Class<? extends Runnable> scenario) throws Exception {
        Constructor<?> constructor = loadClass(scenario.getName()).getDeclaredConstructor();
        constructor.setAccessible(true);
        inside(Executors.callable((Runnable) constructor.newInstance()));
    }

    private <T> T inside(Callable<T> task) throws Exception {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(this);
        try {
            return task.call();
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    // Modules that cannot see the change are shared, which saves compiling them again.
    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (reloaded.stream().noneMatch(module -> name.startsWith("darknode." + module + "."))) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded == null ? findClass(name) : loaded;
    }
}
