/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import com.google.common.util.concurrent.ListenableFuture;
import com.google.common.util.concurrent.SettableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.circuitpce.api.service.PceException;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.common.ErrorType;
import org.opendaylight.yangtools.yang.common.RpcResult;
import org.opendaylight.yangtools.yang.common.RpcResultBuilder;

/** Turns the engine's answers into RPC results. */
public final class RpcAnswers {
    private RpcAnswers() {
    }

    public static <T, O> ListenableFuture<RpcResult<O>> of(CompletionStage<T> answer, Function<T, O> toOutput) {
        var result = SettableFuture.<RpcResult<O>>create();
        answer.thenApply(toOutput).whenComplete((output, thrown) -> {
            var failure = thrown instanceof CompletionException ? thrown.getCause() : thrown;
            if (failure instanceof PceException refusal) {
                result.set(RpcResultBuilder.<O>failed().withError(ErrorType.APPLICATION, tag(refusal.failure()),
                    refusal.getMessage(), refusal.failure().appTag(), null, null).build());
            } else if (failure != null) {
                result.setException(failure);
            } else {
                result.set(RpcResultBuilder.success(output).build());
            }
        });
        return result;
    }

    /** Over RESTCONF these are 400, 500 and 409. */
    private static ErrorTag tag(PceException.Failure failure) {
        return switch (failure) {
            case UNKNOWN_LSP, UNKNOWN_ELEMENT, UNKNOWN_CIRCUIT, UNKNOWN_MAINTENANCE, INVALID_ROUTE ->
                ErrorTag.INVALID_VALUE;
            case ROUTER_REJECTED, TIMEOUT -> ErrorTag.OPERATION_FAILED;
            default -> ErrorTag.RESOURCE_DENIED;
        };
    }
}
