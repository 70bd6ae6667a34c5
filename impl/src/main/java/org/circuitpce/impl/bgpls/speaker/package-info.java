/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** A BGP speaker (RFC 4271) that receives the link-state family and announces nothing. */
package org.circuitpce.impl.bgpls.speaker;
