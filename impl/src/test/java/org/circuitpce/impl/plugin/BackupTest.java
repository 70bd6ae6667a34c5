/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.ListenableFuture;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.store.entries.HeldPathEntries;
import org.circuitpce.impl.store.writer.BackupRestore;
import org.circuitpce.impl.store.writer.Reads;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.SocketRouter;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.Access;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.AccessBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.UserName;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.UserRole;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.access.UserBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.confirmed.commit.rev270101.ConfirmedCommit;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.confirmed.commit.rev270101.ConfirmedCommitBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.confirmed.commit.rev270101.confirmed.commit.TermsBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPaths;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.HeldPathsBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.held.paths.rev261220.held.paths.HeldPathBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.HeldPaths1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.inventory.rev261221.held.paths.LeftOutBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.restore.rev270101.PreviewRestore;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.restore.rev270101.PreviewRestoreInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.BackUp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.BackUpInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.BackUpOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.Restore;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.RestoreInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.RestoreOutput;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.network.rev180226.Networks;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.Pcep;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.RpcResult;
import org.opendaylight.yangtools.yang.common.Uint64;

class BackupTest {
    private static final int PATHS = 6000;

    private final Net net = Net.diamond();
    private final WireLsp lsp = new WireLsp(1, Net.address(1), Net.address(4)).strict(true).recomputation(Wire.FORCE);

    private Controller controller;

    @BeforeEach
    void load() throws Exception {
        controller = new Controller();
        controller.load(net);
    }

    @AfterEach
    void stop() {
        controller.close();
    }

    private RpcResult<BackUpOutput> backUp(String file) throws Exception {
        return Reads.await(controller.rpcs().getRpc(BackUp.class)
            .invoke(new BackUpInputBuilder().setFile(file).build()));
    }

    private ListenableFuture<RpcResult<RestoreOutput>> restore(String file) {
        return controller.rpcs().getRpc(Restore.class).invoke(new RestoreInputBuilder().setFile(file).build());
    }

    private String preview(String file) throws Exception {
        return Reads.await(controller.rpcs().getRpc(PreviewRestore.class)
            .invoke(new PreviewRestoreInputBuilder().setFile(file).build())).getResult().getReport().getText();
    }

    private String refusalOf(String file) throws Exception {
        return Reads.await(restore(file)).getErrors().get(0).getMessage();
    }

    /** All that is stored, but for the term. */
    private List<Object> stored() throws Exception {
        var broker = controller.getDataBroker();
        return List.of(Reads.config(broker, InstanceIdentifier.create(Networks.class)),
            Reads.config(broker, InstanceIdentifier.create(Pcep.class)), Reads.config(broker, Controller.PCE),
            Reads.config(broker, HeldPathEntries.PATH).map(held -> new HeldPathsBuilder(held).setWriter(null).build()));
    }

    private static HeldPaths manyPaths() {
        var router = YangValues.address(InetAddresses.forString("2001:db8::1"));
        return new HeldPathsBuilder().setHeldPath(IntStream.range(0, PATHS).mapToObj(number -> new HeldPathBuilder()
                .setPccId(router).setName("\"é\\x00\n" + number).setLinks("a,b,c ".repeat(200)).setHops("1 2")
                .setBandwidth(Uint64.MAX_VALUE).build()).collect(BindingMap.toMap()))
            .addAugmentation(new HeldPaths1Builder().setLeftOut(new LeftOutBuilder().setLink(IntStream.range(0, 3000)
                .mapToObj(number -> "l".repeat(500) + number).collect(Collectors.toSet())).build()).build()).build();
    }

    @Test
    void everythingComesBackInSmallTransactionsAndWhatIsNewerGoes() throws Exception {
        net.links().forEach(link -> link.id += "x".repeat(200_000));
        controller.load(net);
        controller.put(HeldPathEntries.PATH, manyPaths());
        final var before = stored();
        assertThat(backUp("all").getResult().getHeldPaths().intValue()).isEqualTo(PATHS);
        assertThat(preview("all")).isEmpty();

        controller.load(Net.diamond());
        controller.put(HeldPathEntries.PATH, new HeldPathsBuilder().setDefaultAddresses("newer").build());
        assertThat(preview("all").lines()).hasSizeLessThan(70).allMatch(line -> line.length() < 500)
            .contains("Bring back 6000 held paths:", "  \"é\\x00\\x0a0 of 2001:db8::1", "  and 5980 more");
        assertThat(Reads.await(restore("all")).getResult().getHeldPaths().intValue()).isEqualTo(PATHS);

        assertThat(stored().equals(before)).as("the stored data is as before").isTrue();
        assertThat(controller.storedSizes).hasSizeGreaterThan(10).allMatch(size -> size < 3 << 20);
    }

    @Test
    void restoreStopsThePceAndTheNextHoldsTheRestoredPath() throws Exception {
        controller.start(true);
        try (var router = SocketRouter.synced(Net.address(1), controller.port, lsp.on(Net.via(5)))) {
            router.expectNothingSoFar();
            await().until(() -> stored().toString().contains("5-4,4"));
            assertThat(backUp("one").isSuccessful()).isTrue();
            router.send(lsp.on(Net.via(3)).report());
            await().until(() -> stored().toString().contains("3-4,4"));
            assertThat(preview("one")).startsWith("Change 1 held path:").endsWith(Net.address(1) + ": links");

            assertThat(Reads.await(restore("one")).isSuccessful()).isTrue();
            await().until(() -> controller.depositions.get() == 1);
            controller.stop();
            assertThat(router.untilTheEnd()).noneMatch(message -> message.type() == Wire.PCUPD);
        }
        controller.start(true);
        try (var router = SocketRouter.synced(Net.address(1), controller.port, lsp.ero(""))) {
            assertThat(router.acceptUpdate(lsp).labels()).isEqualTo(Net.via(5));
        }
    }

    @Test
    void restoreThatBreaksOffKeepsThePceAndBackupsAwayUntilItIsRunAgain() throws Exception {
        controller.put(HeldPathEntries.PATH, manyPaths());
        backUp("all");
        controller.commitsToPass.set(4);
        assertThat(refusalOf("all")).contains("as the test wants");
        controller.commitsToPass.set(Integer.MAX_VALUE);

        assertThatThrownBy(() -> controller.start(true)).hasMessage(BackupRestore.UNDER_WAY);
        assertThat(backUp("half").getErrors().get(0).getMessage()).isEqualTo(BackupRestore.UNDER_WAY);
        assertThat(preview("all")).matches("(?s)Bring back \\d+ held paths:.*");

        assertThat(Reads.await(restore("all")).isSuccessful()).isTrue();
        controller.start(true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {"circuit-pce-format": 4, "pieces": []}                                         | has the format 4
        {"pieces": []}                                                                  | lacks "circuit-pce-format"
        {"circuit-pce-format": 2, "pieces": [{"circuit-pce:pce": {}}                    | cannot be read
        {"circuit-pce-format": 2, "pieces": [{"circuit-pce:pce": {"new": 1}}]}          | new
        {"circuit-pce-format": 2, "pieces": [{"circuit-pce:pce": {"limits": []}}]} {}   | cannot be read
        {"circuit-pce-format": 2, "pieces": [{"circuit-pce-storage:storage": {}}]}      | not the PCE's
        {"circuit-pce-format": 2, "pieces": [{}]}                                       | not the PCE's
        {"circuit-pce-format": 2, "pieces": [7]}                                        | cannot be read
        """)
    void badBackupChangesNothing(String text, String reason) throws Exception {
        try (var out = new GZIPOutputStream(Files.newOutputStream(
                Files.createDirectories(controller.backups).resolve("bad")))) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        assertThat(refusalOf("bad")).contains(reason, "Nothing was changed");
        assertThat(controller.storedSizes).isEmpty();
    }

    @Test
    void backupOfTheFormatBeforeIsRestoredAndLeavesTheUsers() throws Exception {
        backUp("without-users");
        var users = InstanceIdentifier.create(Access.class);
        controller.put(users, new AccessBuilder().setUser(BindingMap.of(new UserBuilder().setName(new UserName("ann"))
            .setRole(UserRole.Admin).setPasswordHash("pbkdf2-sha512:1:00:" + "0".repeat(128)).build())).build());
        try (var out = new GZIPOutputStream(Files.newOutputStream(controller.backups.resolve("older")))) {
            out.write("""
                {"circuit-pce-format": 2, "pieces": [{"circuit-pce-held-paths:held-paths":
                    {"held-path": [{"pcc-id": "192.0.2.1", "name": "kept", "links": "a,b,c", "hops": "1"}]}}]}"""
                .getBytes(StandardCharsets.UTF_8));
        }
        assertThat(preview("older")).doesNotContain("user");
        assertThat(Reads.await(restore("older")).getErrors()).isEmpty();
        assertThat(Reads.config(controller.getDataBroker(), HeldPathEntries.PATH).orElseThrow().nonnullHeldPath()
            .values()).singleElement().matches(path -> path.getName().equals("kept"));
        assertThat(Reads.config(controller.getDataBroker(), users).orElseThrow().nonnullUser()).hasSize(1);
        assertThat(preview("without-users")).contains("Remove 1 user");
    }

    @Test
    void restoreEndsAConfirmedCommitWhoseUndoingWouldChangeWhatIsRestored() throws Exception {
        var trial = InstanceIdentifier.create(ConfirmedCommit.class);
        controller.put(trial, new ConfirmedCommitBuilder().setTerms(new TermsBuilder().setDeadline(Long.MAX_VALUE)
            .build())
            .build());
        backUp("during");
        assertThat(Reads.await(restore("during")).getErrors()).isEmpty();
        assertThat(Reads.config(controller.getDataBroker(), trial).map(ConfirmedCommit::getTerms)).isEmpty();
    }

    @Test
    void damagedMissingAndExistingFilesAreRefused() throws Exception {
        backUp("good");
        var bytes = Files.readAllBytes(controller.backups.resolve("good"));
        // The first byte of gzip's checksum.
        bytes[bytes.length - 8] ^= 1;
        Files.write(controller.backups.resolve("damaged"), bytes);

        assertThat(refusalOf("damaged")).contains("Corrupt GZIP trailer");
        assertThat(refusalOf("absent")).endsWith("absent is missing");
        assertThat(backUp("good").getErrors().get(0).getMessage()).endsWith("good exists already");
        assertThat(controller.storedSizes).isEmpty();
        assertThat(Reads.await(restore("good")).isSuccessful()).isTrue();
    }
}
