package io.easap.cli.plugins;

import io.easap.api.InputException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The option {@code --plugins}, as a picocli mixin. */
public final class PluginOptions {
    @Option(
            names = "--plugins",
            paramLabel = "JAR_OR_DIR",
            description = "A jar of plug-ins, or a folder of such jars or of classes. May be repeated.")
    private List<Path> places = new ArrayList<>();

    public PluginOptions() {}

    /** Loads the built-in providers, those on the class path, and those that the option names. */
    public Composition compose() {
        ClassLoader own = PluginOptions.class.getClassLoader();
        List<URL> urls = new ArrayList<>();
        for (Path place : places) {
            try {
                for (Path entry : entries(place)) {
                    urls.add(entry.toRealPath().toUri().toURL());
                }
            } catch (IOException e) {
                throw new InputException("--plugins " + place + " cannot be read: " + e.getMessage(), e);
            }
        }
        // The loader stays open, since a plug-in may load classes until the process ends.
        return Composition.of(urls.isEmpty() ? own : new URLClassLoader(urls.toArray(URL[]::new), own));
    }

    private static List<Path> entries(Path place) throws IOException {
        if (!Files.exists(place)) {
            throw new InputException("--plugins " + place + " does not exist");
        }
        if (Files.isDirectory(place.resolve("META-INF/services"))) {
            return List.of(place);
        }
        List<Path> jars = Files.isDirectory(place) ? jarsIn(place) : List.of(place);
        if (jars.isEmpty()) {
            throw new InputException("--plugins " + place + " holds neither a jar nor META-INF/services");
        }
        for (Path jar : jars) {
            // A class loader passes over a damaged jar without a word.
            try {
                new JarFile(jar.toFile()).close();
            } catch (IOException e) {
                throw new InputException("--plugins: " + jar + " is not a jar (" + e.getMessage() + ")", e);
            }
        }
        return jars;
    }

    private static List<Path> jarsIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }
}
