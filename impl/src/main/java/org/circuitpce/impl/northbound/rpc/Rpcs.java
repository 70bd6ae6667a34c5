/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import com.google.common.util.concurrent.ListenableFuture;
import java.net.InetAddress;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.circuitpce.api.service.LspSelector;
import org.circuitpce.api.service.PathChange;
import org.circuitpce.api.service.PceException;
import org.circuitpce.impl.engine.EngineThread;
import org.circuitpce.impl.northbound.model.PathModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.opendaylight.mdsal.binding.api.RpcProviderService;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ComputePath;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ComputePathInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ComputePathOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ComputePathOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ForgetHeldPath;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ForgetHeldPathInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ForgetHeldPathOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ForgetHeldPathOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RecomputeLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RecomputeLspOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RecomputeLspOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RestoreLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.RestoreLspOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ReturnLspDelegation;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.ReturnLspDelegationOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.TearDownLsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.TearDownLspOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.compute.path.output.PathBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.lsp.selector.lsp.PlspId;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.lsp.selector.lsp.SymbolicPathName;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.path.change.OldPathBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.stats.rev250912.ResetPcepStatisticsAll;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.stats.rev250912.ResetPcepStatisticsAllOutput;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.stats.rev250912.ResetPcepStatisticsAllOutputBuilder;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.binding.DataContainer;
import org.opendaylight.yangtools.yang.common.RpcResult;

/** The RPCs of {@code circuit-pce} and {@code ietf-pcep-stats}. */
public final class Rpcs {
    private final EngineThread pce;

    private Rpcs(EngineThread pce) {
        this.pce = pce;
    }

    public static Registration register(RpcProviderService service, EngineThread pce) {
        var rpcs = new Rpcs(pce);
        return service.registerRpcImplementations(
            (RecomputeLsp) input -> RpcAnswers.of(select(input.getPccId(), input.getLsp()).thenCompose(pce::recompute),
                Rpcs::output),
            (TearDownLsp) input -> RpcAnswers.of(select(input.getPccId(), input.getLsp()).thenCompose(pce::tearDown),
                change -> new TearDownLspOutputBuilder(output(change)).build()),
            (RestoreLsp) input -> RpcAnswers.of(select(input.getPccId(), input.getLsp())
                    .thenCompose(lsp -> pce.restore(lsp, Boolean.TRUE.equals(input.getOrRecompute()))),
                change -> new RestoreLspOutputBuilder(output(change)).build()),
            (ReturnLspDelegation) input -> RpcAnswers.of(
                select(input.getPccId(), input.getLsp()).thenCompose(pce::returnDelegation),
                change -> new ReturnLspDelegationOutputBuilder().build()),
            (ForgetHeldPath) rpcs::forgetHeldPath,
            (ComputePath) rpcs::computePath,
            (ResetPcepStatisticsAll) input -> rpcs.resetStatistics());
    }

    private ListenableFuture<RpcResult<ForgetHeldPathOutput>> forgetHeldPath(ForgetHeldPathInput input) {
        return RpcAnswers.of(router(input.getPccId()).thenCompose(pcc -> pce.forgetHeldPath(
                new LspSelector.ByName(pcc, Objects.toString(input.getSymbolicPathName(), "")))),
            change -> new ForgetHeldPathOutputBuilder().build());
    }

    private ListenableFuture<RpcResult<ComputePathOutput>> computePath(ComputePathInput input) {
        var query = PathQueryReader.read(input);
        return RpcAnswers.of(pce.command(engine -> CompletableFuture.completedFuture(engine.compute(query))),
            path -> new ComputePathOutputBuilder().setPath(new PathBuilder(PathModel.of(path)).build()).build());
    }

    private ListenableFuture<RpcResult<ResetPcepStatisticsAllOutput>> resetStatistics() {
        return RpcAnswers.of(pce.command(engine -> {
            engine.resetCounters();
            return CompletableFuture.completedFuture(new ResetPcepStatisticsAllOutputBuilder().build());
        }), Function.identity());
    }

    static CompletionStage<LspSelector> select(IpAddressNoZone pccId, DataContainer choice) {
        return router(pccId).thenCompose(pcc -> {
            if (choice instanceof PlspId byId) {
                return CompletableFuture.completedFuture(new LspSelector.ById(pcc, byId.getPlspId().intValue()));
            }
            return choice instanceof SymbolicPathName byName
                ? CompletableFuture.completedFuture(new LspSelector.ByName(pcc, byName.getSymbolicPathName()))
                : incomplete("Give either plsp-id or symbolic-path-name");
        });
    }

    private static CompletionStage<InetAddress> router(IpAddressNoZone pccId) {
        return YangValues.parse(pccId).map(CompletableFuture::completedStage)
            .orElseGet(() -> incomplete("Give the router's address as pcc-id"));
    }

    private static <T> CompletionStage<T> incomplete(String message) {
        return CompletableFuture.failedStage(new PceException(PceException.Failure.UNKNOWN_LSP, message));
    }

    private static RecomputeLspOutput output(PathChange change) {
        return new RecomputeLspOutputBuilder().setChanged(change.changed())
            .setOldPath(new OldPathBuilder(PathModel.of(change.oldPath())).build())
            .setNewPath(PathModel.of(change.newPath())).build();
    }
}
