/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.LoggerFactory;

/** Seeds the faults of {@code mutants.tsv} into the plugin, one at a time, and has the model find each. */
public class MutantTest {
    private static final int MAX_SEEDS = 600;
    private static final int SEEDS_PER_CALM_HISTORY = 8;
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    static Stream<Arguments> mutants() throws IOException {
        return Resources.readLines(Resources.getResource("mutants.tsv"), StandardCharsets.UTF_8).stream()
            .filter(line -> !line.startsWith("#")).map(line -> line.split("\t"))
            .filter(row -> row[0].matches(System.getProperty("mutants", ".*")))
            .collect(Collectors.groupingBy(row -> row[0], LinkedHashMap::new,
                Collectors.mapping(row -> new Edit(row[1], row[2], row[3]), Collectors.toList())))
            .entrySet().stream().map(mutant -> Arguments.of(mutant.getKey(), mutant.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mutants")
    void mutantStillFitsTheSource(String name, List<Edit> edits) throws IOException {
        for (Edit edit : edits) {
            assertThat(Files.readString(edit.source())).as(name).containsOnlyOnce(edit.before);
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mutants")
    @EnabledIfSystemProperty(named = "mutants", matches = ".+")
    void modelCatches(String name, List<Edit> edits, @TempDir java.nio.file.Path folder) throws IOException,
            ReflectiveOperationException {
        var options = new ArrayList<>(List.of("-proc:none", "-cp", CLASS_PATH, "-d", folder.toString()));
        for (Edit edit : edits) {
            options.add(Files.writeString(folder.resolve(edit.source().getFileName()),
                Files.readString(edit.source()).replace(edit.before, edit.after)).toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options.toArray(String[]::new))).isZero();
        var urls = new ArrayList<URL>();
        for (String entry : (folder + File.pathSeparator + CLASS_PATH).split(File.pathSeparator)) {
            urls.add(new File(entry).toURI().toURL());
        }
        try (var mutated = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            var breach = (Optional<?>) mutated.loadClass(getClass().getName()).getMethod("anyBreach", boolean.class)
                .invoke(null, name.startsWith("transit"));
            assertThat(breach).as("the rule that catches '%s'", name).isPresent();
            // The tests' log shows only errors.
            LoggerFactory.getLogger(getClass()).error("{}: caught by {}", name, breach.orElseThrow());
        }
    }

    /**
     * Runs in the mutant's class loader. That the engine merely throws does not count, and for transit only its own
     * rules do.
     */
    public static Optional<String> anyBreach(boolean transit) {
        var runs = new Runs();
        var next = new AtomicLong();
        return LongStream.range(0, MAX_SEEDS).parallel().map(any -> next.getAndIncrement()).boxed().flatMap(seed ->
            Runs.breach(runs.play(seed, Optional.empty()), play -> {
                new RoughHistory(transit ? play.with(Feature.TRANSIT) : play).play();
                if (!transit && seed % SEEDS_PER_CALM_HISTORY == 0) {
                    CalmHistory.playTwice(runs.play(seed / SEEDS_PER_CALM_HISTORY, Optional.empty()),
                        seed / SEEDS_PER_CALM_HISTORY % 2 == 0 ? Disturbance.CRASHES : Disturbance.RENAMES);
                }
            }).stream().flatMap(breach -> Stream.of(Rule.values()).filter(rule -> (!transit
                || Rule.OF_TRANSIT.contains(rule)) && breach.startsWith(rule + ":")))
                .map(rule -> rule + " at seed " + seed)).findAny();
    }

    record Edit(String type, String before, String after) {
        java.nio.file.Path source() {
            return java.nio.file.Path.of("src/main/java/org/circuitpce/impl", type.replace('.', '/') + ".java");
        }
    }
}
