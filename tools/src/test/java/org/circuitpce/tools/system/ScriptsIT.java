/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the archive's scripts do and refuse before Java starts. */
class ScriptsIT {
    private static Path write(Archive archive, String name, String text) throws IOException {
        var file = archive.home.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static String listing(Archive archive) throws Exception {
        return Programs.output("find", archive.home.toString(), "-printf", "%p %s %T@\\n");
    }

    @Test
    void dataOfALaterReleaseIsNeitherStartedOnNorUpgradedFrom() throws Exception {
        try (var later = new Archive("later"); var fresh = new Archive("fresh")) {
            write(later, "segmented-journal/circuit-pce.format", "4\n");
            final var before = listing(later) + listing(fresh);

            assertThat(later.refusal("start")).contains("has the format \"4\"");
            assertThat(later.refusal("karaf", "server")).contains("has the format \"4\"");
            assertThat(fresh.refusal("upgrade", later.home.toString())).contains("has the format \"4\"");
            assertThat(listing(later) + listing(fresh)).isEqualTo(before);
        }
    }

    @Test
    void upgradeTakesDataUsersAndSecretsOnceAndLeavesTheOldOnes() throws Exception {
        try (var old = new Archive("old"); var next = new Archive("next")) {
            var kept = List.of("segmented-journal/member-1-shard-default-config/data-1.log", "snapshots/snapshot-1",
                "data/idmlight.db.mv.db", "etc/pcep-secrets/a key", "etc/circuit-pce.properties", "deploy/mine.jar",
                "data/events/1.mv", "etc/viewer-password");
            for (String name : kept) {
                write(old, name, name);
            }
            final var before = listing(old);

            assertThat(next.refusal("upgrade", old.home.resolve("etc").toString())).contains("not an installation");
            next.run("upgrade", old.home.toString());
            assertThat(kept).allSatisfy(name -> assertThat(next.home.resolve(name)).hasContent(name));
            assertThat(next.refusal("upgrade", old.home.toString())).contains("has stored data already");
            assertThat(listing(old)).isEqualTo(before);
        }
    }

    @Test
    void heapReachesJavaByEitherScriptAndWrongArgumentsAreNamed() throws Exception {
        try (var archive = new Archive("arguments")) {
            var seen = archive.home.resolve("seen");
            var java = write(archive, "jdk/bin/java", """
                #!/bin/sh
                case $1 in
                    -version) echo 'openjdk version "17.0.1"' >&2 ;;
                    *) echo "$@" > seen ;;
                esac
                """);
            assertThat(java.toFile().setExecutable(true)).isTrue();
            var jdk = "JAVA_HOME=" + archive.home.resolve("jdk");
            var start = archive.home.resolve("bin/start").toString();
            Programs.output("env", jdk, "PCE_HEAP=3g", start);
            await().ignoreExceptions().untilAsserted(() -> assertThat(seen).content()
                .containsSubsequence("-Xmx3072m", "-XX:+ExitOnOutOfMemoryError", "-XX:-HeapDumpOnOutOfMemoryError"));

            assertThat(Programs.refusal("env", jdk, "PCE_HEAP=lots", start)).contains("PCE_HEAP must be a size");
            Files.copy(archive.home.resolve("etc/admin-password"), archive.home.resolve("etc/viewer-password"),
                StandardCopyOption.REPLACE_EXISTING);
            assertThat(Programs.refusal("env", jdk, start)).contains("viewer-password: it is that of admin too");
            assertThat(archive.refusal("backup")).contains("give the name of a new file");
            assertThat(archive.refusal("backup", seen.toString())).contains("exists already");
            assertThat(archive.refusal("restore", seen.toString())).contains("not from bin/backup");
            assertThat(archive.refusal("restore", seen + ".absent")).contains("not a file that can be read");
        }
    }

    private static String javaHome(Archive archive, String version) throws IOException {
        var java = write(archive, version + "/bin/java", "#!/bin/sh\necho 'openjdk version \"" + version + "\"' >&2\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();
        return "JAVA_HOME=" + archive.home.resolve(version);
    }

    @Test
    void javaThatDoesNotFitIsNamedAndAnotherThatDoesGetsItsBundlesAnew() throws Exception {
        try (var archive = new Archive("java")) {
            var karaf = archive.home.resolve("bin/karaf").toString();
            for (var script : List.of(archive.home.resolve("bin/start"), Archive.PROJECT.resolve("run"))) {
                assertThat(Programs.refusal("env", javaHome(archive, "25"), script.toString()))
                    .contains("needs Java 17 to 21", "is Java 25");
                assertThat(Programs.refusal("env", javaHome(archive, "1.8.0_292"), script.toString()))
                    .contains("is Java 8");
                assertThat(Programs.refusal("env", "JAVA_HOME=/none", script.toString()))
                    .contains("there is no /none/bin/java");
            }

            Programs.output("env", javaHome(archive, "17.0.1"), karaf, "server");
            var bundle = write(archive, "data/cache/bundle", "");
            Programs.output("env", javaHome(archive, "17.0.9"), karaf, "server");
            assertThat(bundle).exists();
            assertThat(Programs.output("env", javaHome(archive, "21.0.2"), karaf, "server")).contains("bundles anew");
            assertThat(bundle).doesNotExist();
        }
    }

    @Test
    void memberNeitherJoinsNorStartsWithoutTheClustersKey() throws Exception {
        try (var archive = new Archive("joining")) {
            var key = archive.home.resolve("etc/cluster.p12");
            assertThat(archive.refusal("join-cluster", "127.0.0.2", "127.0.0.1", "127.0.0.2", "127.0.0.3"))
                .contains("run this on 127.0.0.1 first, and copy its etc/cluster.p12");
            archive.run("join-cluster", "127.0.0.1", "127.0.0.1", "127.0.0.2", "127.0.0.3");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key))).isEqualTo("rw-------");

            Files.writeString(key, "damaged");
            assertThat(archive.refusal("start")).contains("cluster.p12 cannot be read");
            Files.delete(key);
            assertThat(archive.refusal("start")).contains("join-cluster --new-key");
        }
    }
}
