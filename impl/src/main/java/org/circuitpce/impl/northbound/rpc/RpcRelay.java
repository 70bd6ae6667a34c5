/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import com.google.common.base.Preconditions;
import com.google.common.base.Throwables;
import com.google.common.io.ByteStreams;
import com.google.common.util.concurrent.FluentFuture;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.SettableFuture;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.HarmlessRpcs;
import org.circuitpce.api.service.PceException;
import org.opendaylight.mdsal.dom.api.DOMRpcIdentifier;
import org.opendaylight.mdsal.dom.api.DOMRpcImplementationNotAvailableException;
import org.opendaylight.mdsal.dom.api.DOMRpcProviderService;
import org.opendaylight.mdsal.dom.api.DOMRpcResult;
import org.opendaylight.mdsal.dom.api.DOMRpcService;
import org.opendaylight.mdsal.dom.api.DOMSchemaService;
import org.opendaylight.mdsal.dom.spi.DefaultDOMRpcResult;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.access.rev270101.Access;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.cluster.rev261220.Relay;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.cluster.rev261220.RelayInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.cluster.rev261220.RelayOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetMemberEvents;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.restore.rev270101.PreviewRestore;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.storage.rev261221.Storage;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.RpcResultBuilder;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.DataContainerChild;
import org.opendaylight.yangtools.yang.data.codec.binfmt.NormalizedNodeDataInput;
import org.opendaylight.yangtools.yang.data.codec.binfmt.NormalizedNodeStreamVersion;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;
import org.opendaylight.yangtools.yang.model.api.RpcDefinition;

/**
 * Answers the RPCs on a member that does not run the PCE. OpenDaylight would route them by itself, but puts one text in
 * place of every error, and drops large answers. So here an error travels as output, and both in {@link RelayMessage}s.
 */
public final class RpcRelay {
    private static final QName TAG = QName.create(Relay.QNAME, "error-tag");
    private static final QName APP_TAG = QName.create(Relay.QNAME, "error-app-tag");
    private static final QName MESSAGE = QName.create(Relay.QNAME, "error-message");
    private static final QName CALLER = QName.create(Relay.QNAME, "caller");

    private final DOMRpcService router;
    private final DOMRpcProviderService providers;
    /** Every RPC of our own modules, but for those that each member answers for itself. */
    private final Set<QName> relayed;

    public RpcRelay(DOMRpcService router, DOMRpcProviderService providers, DOMSchemaService schemas) {
        this.router = router;
        this.providers = providers;
        relayed = schemas.getGlobalContext().getOperations().stream().map(RpcDefinition::getQName)
            .filter(rpc -> rpc.getNamespace().toString().startsWith(HarmlessRpcs.NAMESPACE_PREFIX))
            .filter(rpc -> !Set.of(Relay.QNAME, GetMemberEvents.QNAME, PreviewRestore.QNAME).contains(rpc))
            .filter(rpc -> !Set.of(Storage.QNAME.getModule(), Access.QNAME.getModule()).contains(rpc.getModule()))
            .collect(Collectors.toUnmodifiableSet());
    }

    /** For the active member. Close the other role first, or a call would go round in circles. */
    public Registration serve() {
        var server = new RelayServer(this::answer);
        return providers.registerRpcImplementation((rpc, input) -> {
            var result = SettableFuture.<DOMRpcResult>create();
            RelayMessage.of(input).ifPresentOrElse(message -> server.reply(message).whenComplete((reply, failure) -> {
                if (failure == null) {
                    result.set(new DefaultDOMRpcResult(reply.toNode(RelayOutput.QNAME)));
                } else {
                    result.setException(failure);
                }
            }), () -> result.set(error(ErrorTag.INVALID_VALUE, "members-only",
                "Only members of the cluster call this")));
            return result;
        }, DOMRpcIdentifier.create(Relay.QNAME));
    }

    /** For the others. A member prefers its own implementations to remote ones. */
    public Registration forward() {
        return providers.registerRpcImplementation((rpc, input) -> ask(rpc.getType(), input),
            relayed.stream().map(DOMRpcIdentifier::create).collect(Collectors.toSet()));
    }

    private ListenableFuture<DOMRpcResult> ask(QName rpc, ContainerNode input) {
        var call = encode(container(rpc, Stream.<DataContainerChild>concat(input.body().stream(),
            Actor.current().map(actor -> ImmutableNodes.leafNode(CALLER, actor.signature())).stream()).toList()));
        if (call.length > RelayServer.MAX_INPUT) {
            return Futures.immediateFuture(error(ErrorTag.TOO_BIG, null,
                "A standby member passes on at most " + (RelayServer.MAX_INPUT >> 20) + " MiB of input"));
        }
        return FluentFuture.from(RelayClient.make(this::send, call))
            .transform(answer -> unwrap(decode(answer)), MoreExecutors.directExecutor())
            .catching(Exception.class, RpcRelay::unanswered, MoreExecutors.directExecutor());
    }

    private ListenableFuture<RelayMessage> send(RelayMessage message) {
        return Futures.transform(router.invokeRpc(Relay.QNAME, message.toNode(RelayInput.QNAME)),
            reply -> Optional.ofNullable(reply.value()).flatMap(RelayMessage::of)
                .orElseThrow(() -> new IllegalStateException("It may run another release")),
            MoreExecutors.directExecutor());
    }

    private static byte[] encode(ContainerNode node) {
        var bytes = ByteStreams.newDataOutput();
        try (var out = NormalizedNodeStreamVersion.current().newDataOutput(bytes)) {
            out.writeNormalizedNode(node);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static ContainerNode decode(byte[] bytes) {
        try {
            return (ContainerNode) NormalizedNodeDataInput.newDataInput(ByteStreams.newDataInput(bytes))
                .readNormalizedNode();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static DOMRpcResult unanswered(Exception failure) {
        var cause = Throwables.getRootCause(failure);
        if (cause instanceof DOMRpcImplementationNotAvailableException) {
            return error(ErrorTag.OPERATION_FAILED, "no-pce", "No PCE is running; it may be starting or taking over");
        }
        return cause instanceof TimeoutException
            ? error(ErrorTag.OPERATION_FAILED, PceException.Failure.TIMEOUT.appTag(),
                "The active member did not answer in time; the command may still take effect")
            : error(ErrorTag.OPERATION_FAILED, null, "The active member failed: " + cause);
    }

    private CompletableFuture<byte[]> answer(byte[] input) {
        var call = decode(input);
        var rpc = call.name().getNodeType();
        Preconditions.checkArgument(relayed.contains(rpc), "It does not know %s", rpc);
        Actor.Work<ListenableFuture<? extends DOMRpcResult>, RuntimeException> work = () -> router.invokeRpc(rpc,
            container(QName.create(rpc, "input"),
                call.body().stream().filter(leaf -> !leaf.name().getNodeType().equals(CALLER)).toList()));
        var caller = Actor.ofSignature(text(call, CALLER));
        var result = caller.isPresent() ? caller.orElseThrow().does(work) : work.run();
        var done = new CompletableFuture<Future<? extends DOMRpcResult>>();
        result.addListener(() -> done.complete(result), MoreExecutors.directExecutor());
        return done.thenApply(ended -> encode(wrap(Futures.getUnchecked(ended))));
    }

    /** The PCE's RPCs give at most one error. */
    private static ContainerNode wrap(DOMRpcResult result) {
        var parts = result.errors().stream().findFirst().map(error -> Stream.<DataContainerChild>of(
            ImmutableNodes.leafNode(TAG, error.getTag().elementBody()),
            ImmutableNodes.leafNode(APP_TAG, Objects.toString(error.getApplicationTag(), "")),
            ImmutableNodes.leafNode(MESSAGE, error.getMessage()))).orElseGet(() -> Stream.ofNullable(result.value()));
        return container(RelayOutput.QNAME, parts.toList());
    }

    private static DOMRpcResult unwrap(ContainerNode output) {
        var tag = text(output, TAG);
        return tag.isEmpty() ? new DefaultDOMRpcResult(content(output).orElse(null))
            : error(new ErrorTag(tag), text(output, APP_TAG), text(output, MESSAGE));
    }

    private static String text(ContainerNode parent, QName leaf) {
        return parent.findChildByArg(new NodeIdentifier(leaf)).map(node -> node.body().toString()).orElse("");
    }

    private static Optional<ContainerNode> content(ContainerNode parent) {
        return parent.body().stream().filter(ContainerNode.class::isInstance).map(ContainerNode.class::cast).findAny();
    }

    private static ContainerNode container(QName name, Iterable<DataContainerChild> children) {
        var builder = ImmutableNodes.newContainerBuilder().withNodeIdentifier(new NodeIdentifier(name));
        children.forEach(builder::withChild);
        return builder.build();
    }

    private static DOMRpcResult error(ErrorTag tag, String appTag, String message) {
        return new DefaultDOMRpcResult(RpcResultBuilder.newError(ErrorType.APPLICATION, tag, message, appTag, null,
            null));
    }
}
