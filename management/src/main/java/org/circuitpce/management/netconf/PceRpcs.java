/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import com.google.common.util.concurrent.Futures;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.dom.DOMSource;
import org.circuitpce.api.service.HarmlessRpcs;
import org.circuitpce.management.mistake.Given;
import org.circuitpce.management.mistake.Mistake;
import org.circuitpce.management.mistake.Place;
import org.circuitpce.management.mistake.Proofreader;
import org.circuitpce.management.wiring.Need;
import org.circuitpce.management.wiring.Services;
import org.opendaylight.mdsal.dom.api.DOMRpcService;
import org.opendaylight.mdsal.dom.api.DOMSchemaService;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.server.api.operations.HandlingPriority;
import org.opendaylight.netconf.server.api.operations.NetconfOperation;
import org.opendaylight.netconf.server.api.operations.NetconfOperationChainedExecution;
import org.opendaylight.netconf.server.api.operations.NetconfOperationService;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.codec.xml.XMLStreamNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.codec.xml.XmlParserStream;
import org.opendaylight.yangtools.yang.data.impl.schema.ImmutableNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.impl.schema.NormalizationResultHolder;
import org.opendaylight.yangtools.yang.data.impl.schema.SchemaOrderedNormalizedNodeWriter;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.RpcDefinition;
import org.opendaylight.yangtools.yang.model.api.stmt.SchemaNodeIdentifier.Absolute;
import org.opendaylight.yangtools.yang.model.util.SchemaInferenceStack;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Answers the RPCs of the PCE's modules in place of OpenDaylight, which says {@code <ok/>} to one that was refused. */
public record PceRpcs(Supplier<EffectiveModelContext> models, DOMRpcService router)
        implements NetconfOperation, NetconfOperationService {
    static final Need<DOMSchemaService> SCHEMAS = Need.of(DOMSchemaService.class);
    static final Need<DOMRpcService> ROUTER = Need.of(DOMRpcService.class);

    public static final List<Need<?>> NEEDS = List.of(SCHEMAS, ROUTER, NetconfBridge.OPERATIONS);

    private static final String STANDARD_NAMESPACES = "urn:ietf:params:xml:ns:yang:ietf-pcep";

    static PceRpcs of(Services services) {
        return new PceRpcs(services.get(SCHEMAS)::getGlobalContext, services.get(ROUTER));
    }

    public static Registration open(Services services) {
        var rpcs = of(services);
        ExtraOperations ours = sessionId -> rpcs;
        services.get(NetconfBridge.OPERATIONS).onAddNetconfOperationServiceFactory(ours);
        return () -> services.get(NetconfBridge.OPERATIONS).onRemoveNetconfOperationServiceFactory(ours);
    }

    @Override
    public HandlingPriority canHandle(Document request) {
        return definition(models.get(), request).map(rpc -> HandlingPriority.HANDLE_WITH_MAX_PRIORITY).orElse(null);
    }

    private static Optional<RpcDefinition> definition(EffectiveModelContext schema, Document request) {
        return Elements.childrenOf(request.getDocumentElement()).stream().limit(1)
            .filter(call -> Stream.of(HarmlessRpcs.NAMESPACE_PREFIX, STANDARD_NAMESPACES)
                .anyMatch(Objects.toString(call.getNamespaceURI(), "")::startsWith))
            .flatMap(call -> definition(schema, new Call(call)).stream()).findFirst();
    }

    static Optional<RpcDefinition> definition(EffectiveModelContext schema, Call call) {
        return schema.getOperations().stream().filter(rpc -> Edit.is(rpc.getQName(), call.element()))
            .map(RpcDefinition.class::cast).findFirst();
    }

    @Override
    public Document handle(Document request, NetconfOperationChainedExecution next) throws DocumentedException {
        return answer(request, definition(models.get(), request).orElseThrow());
    }

    Document answer(Document request, RpcDefinition rpc) throws DocumentedException {
        var schema = models.get();
        var call = Elements.childrenOf(request.getDocumentElement()).get(0);
        var reply = new Replies(request);
        Supplier<Optional<Mistake>> mistake =
            () -> Proofreader.WHOLE.content(Place.inputOf(schema, rpc), new Given.Xml(call));
        var failure = ErrorTag.MALFORMED_MESSAGE;
        try {
            var input = Futures.getDone(Futures.submit(() -> parse(schema, rpc, call), Runnable::run));
            failure = ErrorTag.OPERATION_FAILED;
            var result = Futures.submitAsync(() -> router.invokeRpc(rpc.getQName(), input), Runnable::run).get();
            if (!result.errors().isEmpty()) {
                mistake.get().ifPresentOrElse(reply::error, () -> result.errors().forEach(error ->
                    reply.error(error.getErrorType(), error.getTag(), error.getApplicationTag(), error.getMessage())));
            } else if (result.value() != null) {
                write(schema, rpc, result.value(), reply.element());
            }
        } catch (ExecutionException e) {
            reply.error(mistake.get().orElse(new Mistake(failure, e.getCause().getMessage())));
        } catch (IOException | XMLStreamException e) {
            throw DocumentedException.wrap(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw DocumentedException.wrap(e);
        }
        return reply.build();
    }

    static ContainerNode parse(EffectiveModelContext schema, RpcDefinition rpc, Element call)
            throws IOException, XMLStreamException {
        var result = new NormalizationResultHolder();
        try (var parser = XmlParserStream.create(ImmutableNormalizedNodeStreamWriter.from(result),
                SchemaInferenceStack.of(schema, Absolute.of(rpc.getQName(), rpc.getInput().getQName()))
                    .toInference())) {
            parser.traverse(new DOMSource(call));
        }
        return (ContainerNode) result.getResult().data();
    }

    private static void write(EffectiveModelContext schema, RpcDefinition rpc, ContainerNode output, Element reply)
            throws IOException, XMLStreamException {
        var factory = XMLOutputFactory.newDefaultFactory();
        factory.setProperty(XMLOutputFactory.IS_REPAIRING_NAMESPACES, true);
        var path = Absolute.of(rpc.getQName(), rpc.getOutput().getQName());
        var writer = new SchemaOrderedNormalizedNodeWriter(XMLStreamNormalizedNodeStreamWriter.create(
            factory.createXMLStreamWriter(new DOMResult(reply)), schema, path), schema, path);
        writer.write(output.body());
        writer.flush();
    }

    @Override
    public Set<NetconfOperation> getNetconfOperations() {
        return Set.of(this);
    }

    @Override
    public void close() {
        // Holds nothing of a session.
    }
}
