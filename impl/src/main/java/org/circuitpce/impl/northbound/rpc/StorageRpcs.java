/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.FluentFuture;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.circuitpce.api.service.Actor;
import org.circuitpce.impl.store.backup.Backups;
import org.circuitpce.impl.store.backup.RestoreReport;
import org.circuitpce.impl.store.host.DiskSpace;
import org.circuitpce.impl.store.writer.StorageRefusal;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.restore.rev270101.PreviewRestore;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.restore.rev270101.PreviewRestoreOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.restore.rev270101.PreviewRestoreOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.restore.rev270101.preview.restore.output.ReportBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.BackUp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.BackUpOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.BackupFile;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.GetDiskSpace;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.GetDiskSpaceOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.GetDiskSpaceOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.Restore;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.RestoreOutputBuilder;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.opendaylight.yangtools.yang.common.RpcResult;
import org.opendaylight.yangtools.yang.common.RpcResultBuilder;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The RPCs of {@code circuit-pce-storage} and {@code circuit-pce-restore}, which each member answers for itself. */
public final class StorageRpcs implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StorageRpcs.class);
    /** As in the model, which a caller inside the controller can get around. */
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

    private final ExecutorService thread = Executors.newSingleThreadExecutor(
        new DefaultThreadFactory("circuit-pce-backup"));
    private final Semaphore idle = new Semaphore(1);
    private final Path folder;
    private final Registration rpcs;

    public StorageRpcs(RpcProviderService service, Backups backups, Path folder, Supplier<DiskSpace> space) {
        this.folder = folder;
        rpcs = service.registerRpcImplementations(
            (BackUp) input -> run(input, file ->
                new BackUpOutputBuilder().setHeldPaths(Uint32.valueOf(backups.backUp(file))).build()),
            (Restore) input -> run(input, file ->
                new RestoreOutputBuilder().setHeldPaths(Uint32.valueOf(backups.restore(file))).build()),
            (PreviewRestore) input -> run(input, file -> output(backups.preview(file))),
            (GetDiskSpace) input -> RpcResultBuilder.success(output(space.get())).buildFuture());
    }

    private static PreviewRestoreOutput output(RestoreReport report) {
        return new PreviewRestoreOutputBuilder().setDifferences(Uint32.valueOf(report.differences()))
            .setFingerprint(report.fingerprint()).setReport(new ReportBuilder().setText(report.text()).build()).build();
    }

    private static GetDiskSpaceOutput output(DiskSpace space) {
        return new GetDiskSpaceOutputBuilder().setFree(Uint64.valueOf(space.free()))
            .setNeeded(Uint64.valueOf(space.needed())).setLow(space.isLow()).build();
    }

    private <O> ListenableFuture<RpcResult<O>> run(BackupFile input, Transfer<O> transfer) {
        if (!NAME.matcher(Objects.toString(input.getFile(), "")).matches()) {
            return Futures.immediateFuture(error(ErrorTag.INVALID_VALUE, "Give the name of a file in " + folder));
        }
        if (!idle.tryAcquire()) {
            return Futures.immediateFuture(error(ErrorTag.IN_USE, "Another backup or restore is running"));
        }
        var actor = Actor.current();
        return FluentFuture.from(Futures.submit(() -> {
            var scope = actor.map(Actor::enter);
            try {
                Files.createDirectories(folder);
                return RpcResultBuilder.success(transfer.with(folder.resolve(input.getFile()))).build();
            } finally {
                scope.ifPresent(Actor.Scope::close);
                idle.release();
            }
        }, thread)).catching(Exception.class, StorageRpcs::failure, Runnable::run);
    }

    private static <O> RpcResult<O> failure(Exception failure) {
        LOG.warn("A backup or restore failed", failure);
        if (failure instanceof NoSuchFileException || failure instanceof FileAlreadyExistsException) {
            return error(ErrorTag.INVALID_VALUE,
                failure.getMessage() + (failure instanceof NoSuchFileException ? " is missing" : " exists already"));
        }
        var cause = failure instanceof ExecutionException ? Throwables.getRootCause(failure) : failure;
        return error(ErrorTag.OPERATION_FAILED, cause instanceof TimeoutException ? "The datastore does not answer"
            : Objects.toString(cause.getMessage(), cause.toString()));
    }

    private static <O> RpcResult<O> error(ErrorTag tag, String message) {
        return RpcResultBuilder.<O>failed().withError(ErrorType.APPLICATION, tag, message).build();
    }

    @Override
    public void close() {
        rpcs.close();
        thread.shutdownNow();
    }

    @FunctionalInterface
    private interface Transfer<O> {
        O with(Path file)
            throws IOException, StorageRefusal, ExecutionException, InterruptedException, TimeoutException;
    }
}
