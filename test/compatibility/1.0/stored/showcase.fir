FIRRTL version 6.0.0
circuit Showcase : %[[
  {"class":"firrtl.transforms.DontTouchAnnotation","target":"~|Showcase>spare"}
]] @[test/compatibility/1.0/program.ts 86:25]
  public module Showcase : @[test/compatibility/1.0/program.ts 86:25]
    input clock : Clock @[test/compatibility/1.0/program.ts 86:25]
    input reset : UInt<1> @[test/compatibility/1.0/program.ts 86:25]

    regreset tick : UInt<3>, clock, reset, UInt<3>(0h0) @[test/compatibility/1.0/program.ts 87:24]
    wire last : UInt<1> @[test/compatibility/1.0/program.ts 87:24]
    node _tick_eq_7 = eq(tick, UInt<3>(0h7)) @[test/compatibility/1.0/program.ts 87:24]
    node _tick_add_1 = tail(add(tick, UInt<1>(0h1)), 1) @[test/compatibility/1.0/program.ts 87:24]
    regreset noise_state : UInt<8>, clock, reset, UInt<8>(0h1) @[test/compatibility/1.0/program.ts 88:17]
    node _noise_state_bits_7_7 = bits(noise_state, 7, 7) @[test/compatibility/1.0/program.ts 88:17]
    node _noise_state_bits_5_5 = bits(noise_state, 5, 5) @[test/compatibility/1.0/program.ts 88:17]
    node _noise_state_bits_4_4 = bits(noise_state, 4, 4) @[test/compatibility/1.0/program.ts 88:17]
    node _noise_state_bits_3_3 = bits(noise_state, 3, 3) @[test/compatibility/1.0/program.ts 88:17]
    node _noise_state_bits_LFSR_62dm = xor(_noise_state_bits_7_7, _noise_state_bits_5_5) @[test/compatibility/1.0/program.ts 88:17]
    node _noise_state_bits_LFSR_1vj6 = xor(_noise_state_bits_4_4, _noise_state_bits_3_3) @[test/compatibility/1.0/program.ts 88:17]
    node _noise_state_bits_LFSR_6ua2 = xor(_noise_state_bits_LFSR_62dm, _noise_state_bits_LFSR_1vj6) @[test/compatibility/1.0/program.ts 88:17]
    node _noise_state_tail_1 = tail(noise_state, 1) @[test/compatibility/1.0/program.ts 88:17]
    node _noise_state_tail_LFSR_0hu6 = cat(_noise_state_tail_1, _noise_state_bits_LFSR_6ua2) @[test/compatibility/1.0/program.ts 88:17]
    node _noise_state_tail_LFSR_0hu6_1 = _noise_state_tail_LFSR_0hu6 @[test/compatibility/1.0/program.ts 88:17]
    regreset phase : UInt<2>, clock, reset, UInt<2>(0h0) @[test/compatibility/1.0/program.ts 89:17]
    node _phase_eq_0 = eq(phase, UInt<2>(0h0)) @[test/compatibility/1.0/program.ts 91:6]
    node _phase_eq_1 = eq(phase, UInt<2>(0h1)) @[test/compatibility/1.0/program.ts 92:6]
    node _tick_eq_5 = eq(tick, UInt<3>(0h5)) @[test/compatibility/1.0/program.ts 92:37]
    node _mux_phase_eq_1_3_0 = mux(eq(phase, UInt<2>(0h1)), UInt<2>(0h3), UInt<2>(0h0)) @[test/compatibility/1.0/program.ts 92:69]
    node _phase_next_agt0 = mux(eq(phase, UInt<2>(0h0)), UInt<2>(0h1), _mux_phase_eq_1_3_0) @[test/compatibility/1.0/program.ts 92:69]
    wire range_low : UInt<4> @[test/compatibility/1.0/program.ts 95:17]
    wire range_high : UInt<4> @[test/compatibility/1.0/program.ts 95:17]
    node _noise_state_asSInt = asSInt(noise_state) @[test/compatibility/1.0/program.ts 96:24]
    node _noise_state_asSInt_mul_m3 = mul(_noise_state_asSInt, SInt<3>(-0h3)) @[test/compatibility/1.0/program.ts 96:33]
    node _noise_state_asSInt_mul_m3_shr_2 = shr(_noise_state_asSInt_mul_m3, 2) @[test/compatibility/1.0/program.ts 96:44]
    node signed = mux(gt(_noise_state_asSInt_mul_m3_shr_2, SInt<6>(-0h14)), _noise_state_asSInt_mul_m3_shr_2, SInt<9>(-0h14)) @[test/compatibility/1.0/program.ts 96:51]
    wire squares_0 : UInt<6> @[test/compatibility/1.0/program.ts 97:19]
    wire squares_1 : UInt<6> @[test/compatibility/1.0/program.ts 97:19]
    wire squares_2 : UInt<6> @[test/compatibility/1.0/program.ts 97:19]
    wire squares_3 : UInt<6> @[test/compatibility/1.0/program.ts 97:19]
    wire squares_4 : UInt<6> @[test/compatibility/1.0/program.ts 97:19]
    wire squares_5 : UInt<6> @[test/compatibility/1.0/program.ts 97:19]
    wire squares_6 : UInt<6> @[test/compatibility/1.0/program.ts 97:19]
    wire squares_7 : UInt<6> @[test/compatibility/1.0/program.ts 97:19]
    wire patched : UInt<8> @[test/compatibility/1.0/program.ts 98:19]
    wire _patched_bits_7_6 : UInt<2> @[test/compatibility/1.0/program.ts 99:22]
    wire _patched_bits_5_3_1 : UInt<3> @[test/compatibility/1.0/program.ts 99:22]
    wire _patched_bits_2_0 : UInt<3> @[test/compatibility/1.0/program.ts 99:22]
    node _patched_bits_5_3 = bits(patched, 5, 3) @[test/compatibility/1.0/program.ts 99:11]
    wire spare : SInt<4> @[test/compatibility/1.0/program.ts 100:17]
    mem table : @[test/compatibility/1.0/program.ts 104:17]
      data-type => UInt<8>
      depth => 8
      read-latency => 0
      write-latency => 1
      read-under-write => undefined
      reader => tick_read
    node tick_read = table.tick_read.data @[test/compatibility/1.0/program.ts 106:42]
    mem bytes_0 : @[test/compatibility/1.0/program.ts 105:17]
      data-type => UInt<8>
      depth => 2
      read-latency => 0
      write-latency => 1
      read-under-write => undefined
      reader => tick_bits_0_0_3_read
      writer => tick_bits_0_0_write
    wire _bytes_0_tick_bits_0_0_3_read_clk : Clock
    connect bytes_0.tick_bits_0_0_3_read.clk, _bytes_0_tick_bits_0_0_3_read_clk @[test/compatibility/1.0/program.ts 105:17]
    wire _bytes_0_tick_bits_0_0_3_read_en : UInt<1>
    connect bytes_0.tick_bits_0_0_3_read.en, _bytes_0_tick_bits_0_0_3_read_en @[test/compatibility/1.0/program.ts 105:17]
    reg _bytes_0_tick_bits_0_0_3_read_data : UInt<8>, _bytes_0_tick_bits_0_0_3_read_clk
    connect _bytes_0_tick_bits_0_0_3_read_data, mux(_bytes_0_tick_bits_0_0_3_read_en, bytes_0.tick_bits_0_0_3_read.data, _bytes_0_tick_bits_0_0_3_read_data) @[test/compatibility/1.0/program.ts 105:17]
    mem bytes_1 : @[test/compatibility/1.0/program.ts 105:17]
      data-type => UInt<8>
      depth => 2
      read-latency => 0
      write-latency => 1
      read-under-write => undefined
      reader => tick_bits_0_0_3_read
      writer => tick_bits_0_0_write
    wire _bytes_1_tick_bits_0_0_3_read_clk : Clock
    connect bytes_1.tick_bits_0_0_3_read.clk, _bytes_1_tick_bits_0_0_3_read_clk @[test/compatibility/1.0/program.ts 105:17]
    wire _bytes_1_tick_bits_0_0_3_read_en : UInt<1>
    connect bytes_1.tick_bits_0_0_3_read.en, _bytes_1_tick_bits_0_0_3_read_en @[test/compatibility/1.0/program.ts 105:17]
    reg _bytes_1_tick_bits_0_0_3_read_data : UInt<8>, _bytes_1_tick_bits_0_0_3_read_clk
    connect _bytes_1_tick_bits_0_0_3_read_data, mux(_bytes_1_tick_bits_0_0_3_read_en, bytes_1.tick_bits_0_0_3_read.data, _bytes_1_tick_bits_0_0_3_read_data) @[test/compatibility/1.0/program.ts 105:17]
    wire tick_bits_0_0_3_read_0 : UInt<8> @[test/compatibility/1.0/program.ts 122:38]
    wire tick_bits_0_0_3_read_1 : UInt<8> @[test/compatibility/1.0/program.ts 122:38]
    node _tick_bits_0_0 = bits(tick, 0, 0) @[test/compatibility/1.0/program.ts 106:20]
    node _tick_addr = tick @[test/compatibility/1.0/program.ts 106:42]
    node _tick_read = tick_read @[test/compatibility/1.0/program.ts 106:42]
    node _tick_bits_1_1 = bits(tick, 1, 1) @[test/compatibility/1.0/program.ts 106:67]
    node _tick_bits_0_0_addr = _tick_bits_0_0 @[test/compatibility/1.0/program.ts 106:9]
    reg total : UInt<8>, clock @[test/compatibility/1.0/program.ts 107:34]
    node _noise_state_bits_0_0 = bits(noise_state, 0, 0) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_1_1 = bits(noise_state, 1, 1) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_2_2 = bits(noise_state, 2, 2) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_3_3_1 = bits(noise_state, 3, 3) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_4_4_1 = bits(noise_state, 4, 4) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_5_5_1 = bits(noise_state, 5, 5) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_6_6 = bits(noise_state, 6, 6) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_7_7_1 = bits(noise_state, 7, 7) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_4l04 = add(_noise_state_bits_0_0, _noise_state_bits_1_1) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_b90y = bits(_noise_state_bits_PopCount_4l04, 1, 0) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_rph4 = add(_noise_state_bits_2_2, _noise_state_bits_3_3_1) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_ieuc = bits(_noise_state_bits_PopCount_rph4, 1, 0) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_adls = add(_noise_state_bits_PopCount_b90y, _noise_state_bits_PopCount_ieuc) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_2xsn = bits(_noise_state_bits_PopCount_adls, 2, 0) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_lsks = add(_noise_state_bits_4_4_1, _noise_state_bits_5_5_1) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_8y2n = bits(_noise_state_bits_PopCount_lsks, 1, 0) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_1u1k = add(_noise_state_bits_6_6, _noise_state_bits_7_7_1) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_tyj0 = bits(_noise_state_bits_PopCount_1u1k, 1, 0) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_xcns = add(_noise_state_bits_PopCount_8y2n, _noise_state_bits_PopCount_tyj0) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_skkd = bits(_noise_state_bits_PopCount_xcns, 2, 0) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_ovnc = add(_noise_state_bits_PopCount_2xsn, _noise_state_bits_PopCount_skkd) @[test/compatibility/1.0/program.ts 108:26]
    node _noise_state_bits_PopCount_uv42 = bits(_noise_state_bits_PopCount_ovnc, 3, 0) @[test/compatibility/1.0/program.ts 108:26]
    node _total_add_c4ry = tail(add(total, _noise_state_bits_PopCount_uv42), 1) @[test/compatibility/1.0/program.ts 108:22]
    node _reset_asAsyncReset = asAsyncReset(reset) @[test/compatibility/1.0/program.ts 109:41]
    regreset slow : UInt<3>, clock, _reset_asAsyncReset, UInt<3>(0h7) @[test/compatibility/1.0/program.ts 109:63]
    inst merge of Merge @[test/compatibility/1.0/program.ts 111:17]
    node _tick_bits_0_0_1 = bits(tick, 0, 0) @[test/compatibility/1.0/program.ts 113:29]
    node _noise_state = noise_state @[test/compatibility/1.0/program.ts 114:29]
    node _tick_bits_1_1_1 = bits(tick, 1, 1) @[test/compatibility/1.0/program.ts 113:29]
    node _noise_state_rotateLeft_73p9 = cat(tail(noise_state, 1), head(noise_state, 1)) @[test/compatibility/1.0/program.ts 114:29]
    regreset merged_valid_0 : UInt<1>, clock, reset, UInt<1>(0h0) @[test/compatibility/1.0/program.ts 117:18]
    reg merged_bits_0 : UInt<8>, clock @[test/compatibility/1.0/program.ts 117:18]
    wire merged_valid : UInt<1> @[test/compatibility/1.0/program.ts 117:18]
    wire merged_bits : UInt<8> @[test/compatibility/1.0/program.ts 117:18]
    node _tick_bits_0_0_2 = bits(tick, 0, 0) @[test/compatibility/1.0/program.ts 119:21]
    node _tick_bits_1_1_2 = bits(tick, 1, 1) @[test/compatibility/1.0/program.ts 119:21]
    node _tick_bits_2_2 = bits(tick, 2, 2) @[test/compatibility/1.0/program.ts 119:21]
    node _tick_bits_0_0_2_Reverse_xxb6 = cat(_tick_bits_0_0_2, _tick_bits_1_1_2, _tick_bits_2_2) @[test/compatibility/1.0/program.ts 119:21]
    node _noise_state_bits_0_0_1 = bits(noise_state, 0, 0) @[test/compatibility/1.0/program.ts 119:36]
    node _noise_state_bits_1_1_1 = bits(noise_state, 1, 1) @[test/compatibility/1.0/program.ts 119:36]
    node _noise_state_bits_2_2_1 = bits(noise_state, 2, 2) @[test/compatibility/1.0/program.ts 119:36]
    node _noise_state_bits_3_3_2 = bits(noise_state, 3, 3) @[test/compatibility/1.0/program.ts 119:36]
    node _noise_state_bits_4_4_2 = bits(noise_state, 4, 4) @[test/compatibility/1.0/program.ts 119:36]
    node _noise_state_bits_5_5_2 = bits(noise_state, 5, 5) @[test/compatibility/1.0/program.ts 119:36]
    node _noise_state_bits_6_6_1 = bits(noise_state, 6, 6) @[test/compatibility/1.0/program.ts 119:36]
    node _noise_state_bits_7_7_2 = bits(noise_state, 7, 7) @[test/compatibility/1.0/program.ts 119:36]
    node _mux_noise_state_bits_6_6_1_6_7 = mux(_noise_state_bits_6_6_1, UInt<3>(0h6), UInt<3>(0h7)) @[test/compatibility/1.0/program.ts 119:36]
    node _noise_state_bits_PriorityEncoder_blaa = mux(_noise_state_bits_5_5_2, UInt<3>(0h5), _mux_noise_state_bits_6_6_1_6_7) @[test/compatibility/1.0/program.ts 119:36]
    node _noise_state_bits_PriorityEncoder_7yzh = mux(_noise_state_bits_4_4_2, UInt<3>(0h4), _noise_state_bits_PriorityEncoder_blaa) @[test/compatibility/1.0/program.ts 119:36]
    node _noise_state_bits_PriorityEncoder_i1ym = mux(_noise_state_bits_3_3_2, UInt<3>(0h3), _noise_state_bits_PriorityEncoder_7yzh) @[test/compatibility/1.0/program.ts 119:36]
    node _noise_state_bits_PriorityEncoder_qyj6 = mux(_noise_state_bits_2_2_1, UInt<3>(0h2), _noise_state_bits_PriorityEncoder_i1ym) @[test/compatibility/1.0/program.ts 119:36]
    node _noise_state_bits_PriorityEncoder_e3tp = mux(_noise_state_bits_1_1_1, UInt<3>(0h1), _noise_state_bits_PriorityEncoder_qyj6) @[test/compatibility/1.0/program.ts 119:36]
    node _noise_state_bits_PriorityEncoder_r5lc = mux(_noise_state_bits_0_0_1, UInt<3>(0h0), _noise_state_bits_PriorityEncoder_e3tp) @[test/compatibility/1.0/program.ts 119:36]
    node _tick_and_5 = and(tick, UInt<3>(0h5)) @[test/compatibility/1.0/program.ts 119:83]
    node _tick_and_5_eq_5 = eq(_tick_and_5, UInt<3>(0h5)) @[test/compatibility/1.0/program.ts 119:83]
    node _mux_tick_and_5_eq_5_3_0 = mux(_tick_and_5_eq_5, UInt<2>(0h3), UInt<2>(0h0)) @[test/compatibility/1.0/program.ts 119:60]
    node _1_dshl_tick = dshl(UInt<1>(0h1), tick) @[test/compatibility/1.0/program.ts 119:94]
    node coded = cat(_tick_bits_0_0_2_Reverse_xxb6, _noise_state_bits_PriorityEncoder_r5lc, _mux_tick_and_5_eq_5_3_0, _1_dshl_tick) @[test/compatibility/1.0/program.ts 119:17]
    node _squares_0_add_squares_1 = add(squares_0, squares_1) @[test/compatibility/1.0/program.ts 120:73]
    node _squares_2_add_squares_3 = add(squares_2, squares_3) @[test/compatibility/1.0/program.ts 120:73]
    node _squares_4_add_squares_5 = add(squares_4, squares_5) @[test/compatibility/1.0/program.ts 120:73]
    node _squares_6_add_squares_7 = add(squares_6, squares_7) @[test/compatibility/1.0/program.ts 120:73]
    node _squares_0_add_addExpand_k6x8 = add(_squares_0_add_squares_1, _squares_2_add_squares_3) @[test/compatibility/1.0/program.ts 120:73]
    node _squares_4_add_addExpand_t2fo = add(_squares_4_add_squares_5, _squares_6_add_squares_7) @[test/compatibility/1.0/program.ts 120:73]
    node _squares_0_add_addExpand_2r0c = add(_squares_0_add_addExpand_k6x8, _squares_4_add_addExpand_t2fo) @[test/compatibility/1.0/program.ts 120:73]
    node _tick_eq_2 = eq(tick, UInt<2>(0h2)) @[test/compatibility/1.0/program.ts 120:18]
    node _1_MuxLookup_z6oa = mux(UInt<1>(0h1), UInt<9>(0h0), _squares_0_add_addExpand_2r0c) @[test/compatibility/1.0/program.ts 120:18]
    node picked = mux(_tick_eq_2, _squares_0_add_addExpand_2r0c, _1_MuxLookup_z6oa) @[test/compatibility/1.0/program.ts 120:18]
    node _phase = phase @[test/compatibility/1.0/program.ts 121:26]
    node _range_size = tail(sub(range_high, range_low), 1) @[test/compatibility/1.0/program.ts 71:22]
    printf(clock, not(reset), "%0d %0d %0d %0d %0d %x %0d ", tick, _phase, _range_size, signed, mux(bits(tick, 2, 2), mux(bits(tick, 1, 1), mux(bits(tick, 0, 0), squares_7, squares_6), mux(bits(tick, 0, 0), squares_5, squares_4)), mux(bits(tick, 1, 1), mux(bits(tick, 0, 0), squares_3, squares_2), mux(bits(tick, 0, 0), squares_1, squares_0))), patched, total) @[test/compatibility/1.0/program.ts 121:3]
    node _tick_bits_0_0_3 = bits(tick, 0, 0) @[test/compatibility/1.0/program.ts 122:48]
    node _tick_bits_0_0_3_addr = _tick_bits_0_0_3 @[test/compatibility/1.0/program.ts 122:38]
    wire _tick_bits_0_0_3_read_0 : UInt<8> @[test/compatibility/1.0/program.ts 122:38]
    wire _tick_bits_0_0_3_read_1 : UInt<8> @[test/compatibility/1.0/program.ts 122:38]
    node _tick_bits_0_0_3_asUInt_t462 = cat(_tick_bits_0_0_3_read_1, _tick_bits_0_0_3_read_0) @[test/compatibility/1.0/program.ts 122:56]
    printf(clock, not(reset), "%0d %x %b %0d ", slow, _tick_bits_0_0_3_asUInt_t462, coded, picked) @[test/compatibility/1.0/program.ts 122:3]
    node _mux_merged_valid_merged_bits_0 = mux(merged_valid, merged_bits, UInt<8>(0h0)) @[test/compatibility/1.0/program.ts 123:21]
    regreset stage_0 : UInt<3>, clock, reset, UInt<3>(0h0) @[test/compatibility/1.0/program.ts 123:56]
    regreset register : UInt<3>, clock, reset, UInt<3>(0h0) @[test/compatibility/1.0/program.ts 123:56]
    printf(clock, not(reset), "%0d %0d\n", _mux_merged_valid_merged_bits_0, register) @[test/compatibility/1.0/program.ts 123:3]
    node _squares_0_lt_50 = lt(squares_0, UInt<6>(0h32)) @[test/compatibility/1.0/program.ts 125:39]
    node _squares_1_lt_50 = lt(squares_1, UInt<6>(0h32)) @[test/compatibility/1.0/program.ts 125:39]
    node _squares_2_lt_50 = lt(squares_2, UInt<6>(0h32)) @[test/compatibility/1.0/program.ts 125:39]
    node _squares_3_lt_50 = lt(squares_3, UInt<6>(0h32)) @[test/compatibility/1.0/program.ts 125:39]
    node _squares_4_lt_50 = lt(squares_4, UInt<6>(0h32)) @[test/compatibility/1.0/program.ts 125:39]
    node _squares_5_lt_50 = lt(squares_5, UInt<6>(0h32)) @[test/compatibility/1.0/program.ts 125:39]
    node _squares_6_lt_50 = lt(squares_6, UInt<6>(0h32)) @[test/compatibility/1.0/program.ts 125:39]
    node _squares_7_lt_50 = lt(squares_7, UInt<6>(0h32)) @[test/compatibility/1.0/program.ts 125:39]
    node _squares_0_lt_50_forall_bbp9 = andr(cat(_squares_0_lt_50, _squares_1_lt_50, _squares_2_lt_50, _squares_3_lt_50, _squares_4_lt_50, _squares_5_lt_50, _squares_6_lt_50, _squares_7_lt_50)) @[test/compatibility/1.0/program.ts 125:13]
    assert(clock, _squares_0_lt_50_forall_bbp9, not(reset), "a square fits") @[test/compatibility/1.0/program.ts 124:3]
    node _phase_eq_3 = eq(phase, UInt<2>(0h3)) @[test/compatibility/1.0/program.ts 128:15]
    cover(clock, _phase_eq_3, not(reset), "finished") @[test/compatibility/1.0/program.ts 128:3]
    stop(clock, and(last, not(reset)), 0) @[test/compatibility/1.0/program.ts 129:20]
    connect tick, mux(UInt<1>(0h1), _tick_add_1, tick) @[test/compatibility/1.0/program.ts 87:24]
    connect last, mux(UInt<1>(0h1), _tick_eq_7, UInt<1>(0h0)) @[test/compatibility/1.0/program.ts 87:24]
    connect noise_state, mux(UInt<1>(0h1), _noise_state_tail_LFSR_0hu6_1, noise_state) @[test/compatibility/1.0/program.ts 88:17]
    connect phase, mux(_phase_eq_0, UInt<2>(0h1), mux(_phase_eq_1, mux(_tick_eq_5, _phase_next_agt0, phase), phase)) @[test/compatibility/1.0/program.ts 92:56]
    connect range_low, bits(noise_state, 7, 4) @[test/compatibility/1.0/program.ts 95:17]
    connect range_high, bits(noise_state, 3, 0) @[test/compatibility/1.0/program.ts 95:17]
    connect squares_0, UInt<6>(0h0) @[test/compatibility/1.0/program.ts 97:19]
    connect squares_1, UInt<6>(0h1) @[test/compatibility/1.0/program.ts 97:19]
    connect squares_2, UInt<6>(0h4) @[test/compatibility/1.0/program.ts 97:19]
    connect squares_3, UInt<6>(0h9) @[test/compatibility/1.0/program.ts 97:19]
    connect squares_4, UInt<6>(0h10) @[test/compatibility/1.0/program.ts 97:19]
    connect squares_5, UInt<6>(0h19) @[test/compatibility/1.0/program.ts 97:19]
    connect squares_6, UInt<6>(0h24) @[test/compatibility/1.0/program.ts 97:19]
    connect squares_7, UInt<6>(0h31) @[test/compatibility/1.0/program.ts 97:19]
    connect patched, cat(_patched_bits_7_6, _patched_bits_5_3_1, _patched_bits_2_0) @[test/compatibility/1.0/program.ts 99:22]
    connect _patched_bits_7_6, UInt<2>(0h0) @[test/compatibility/1.0/program.ts 98:19]
    connect _patched_bits_5_3_1, tick @[test/compatibility/1.0/program.ts 99:22]
    connect _patched_bits_2_0, UInt<3>(0h0) @[test/compatibility/1.0/program.ts 98:19]
    invalidate spare @[test/compatibility/1.0/program.ts 100:17]
    connect table.tick_read.addr, _tick_addr @[test/compatibility/1.0/program.ts 106:42]
    connect table.tick_read.en, UInt<1>(0h1) @[test/compatibility/1.0/program.ts 106:42]
    connect table.tick_read.clk, clock @[test/compatibility/1.0/program.ts 106:42]
    connect bytes_0.tick_bits_0_0_3_read.addr, _tick_bits_0_0_3_addr @[test/compatibility/1.0/program.ts 122:38]
    connect bytes_1.tick_bits_0_0_3_read.addr, _tick_bits_0_0_3_addr @[test/compatibility/1.0/program.ts 122:38]
    connect _bytes_0_tick_bits_0_0_3_read_en, UInt<1>(0h1) @[test/compatibility/1.0/program.ts 122:38]
    connect _bytes_1_tick_bits_0_0_3_read_en, UInt<1>(0h1) @[test/compatibility/1.0/program.ts 122:38]
    connect _bytes_0_tick_bits_0_0_3_read_clk, clock @[test/compatibility/1.0/program.ts 122:38]
    connect _bytes_1_tick_bits_0_0_3_read_clk, clock @[test/compatibility/1.0/program.ts 122:38]
    connect bytes_0.tick_bits_0_0_write.addr, _tick_bits_0_0_addr @[test/compatibility/1.0/program.ts 106:9]
    connect bytes_1.tick_bits_0_0_write.addr, _tick_bits_0_0_addr @[test/compatibility/1.0/program.ts 106:9]
    connect bytes_0.tick_bits_0_0_write.en, UInt<1>(0h1) @[test/compatibility/1.0/program.ts 106:9]
    connect bytes_1.tick_bits_0_0_write.en, UInt<1>(0h1) @[test/compatibility/1.0/program.ts 106:9]
    connect bytes_0.tick_bits_0_0_write.clk, clock @[test/compatibility/1.0/program.ts 106:9]
    connect bytes_1.tick_bits_0_0_write.clk, clock @[test/compatibility/1.0/program.ts 106:9]
    connect bytes_0.tick_bits_0_0_write.data, noise_state @[test/compatibility/1.0/program.ts 106:9]
    connect bytes_1.tick_bits_0_0_write.data, _tick_read @[test/compatibility/1.0/program.ts 106:9]
    connect bytes_0.tick_bits_0_0_write.mask, UInt<1>(0h1) @[test/compatibility/1.0/program.ts 106:9]
    connect bytes_1.tick_bits_0_0_write.mask, mux(_tick_bits_1_1, UInt<1>(0h1), UInt<1>(0h0)) @[test/compatibility/1.0/program.ts 106:9]
    connect tick_bits_0_0_3_read_0, _bytes_0_tick_bits_0_0_3_read_data @[test/compatibility/1.0/program.ts 122:38]
    connect tick_bits_0_0_3_read_1, _bytes_1_tick_bits_0_0_3_read_data @[test/compatibility/1.0/program.ts 122:38]
    connect total, _total_add_c4ry @[test/compatibility/1.0/program.ts 108:9]
    connect slow, tick @[test/compatibility/1.0/program.ts 109:63]
    connect merge.clock, clock @[test/compatibility/1.0/program.ts 111:17]
    connect merge.reset, reset @[test/compatibility/1.0/program.ts 111:17]
    connect merge.io_in_0_valid, _tick_bits_0_0_1 @[test/compatibility/1.0/program.ts 113:17]
    connect merge.io_in_0_bits, _noise_state @[test/compatibility/1.0/program.ts 114:16]
    connect merge.io_in_1_valid, _tick_bits_1_1_1 @[test/compatibility/1.0/program.ts 113:17]
    connect merge.io_in_1_bits, _noise_state_rotateLeft_73p9 @[test/compatibility/1.0/program.ts 114:16]
    connect merge.io_out_ready, UInt<1>(0h1) @[test/compatibility/1.0/program.ts 116:22]
    connect merged_valid_0, merge.io_out_valid @[test/compatibility/1.0/program.ts 117:18]
    connect merged_bits_0, mux(merge.io_out_valid, merge.io_out_bits, merged_bits_0) @[test/compatibility/1.0/program.ts 117:18]
    connect merged_valid, merged_valid_0 @[test/compatibility/1.0/program.ts 117:18]
    connect merged_bits, merged_bits_0 @[test/compatibility/1.0/program.ts 117:18]
    connect _tick_bits_0_0_3_read_0, tick_bits_0_0_3_read_0 @[test/compatibility/1.0/program.ts 122:38]
    connect _tick_bits_0_0_3_read_1, tick_bits_0_0_3_read_1 @[test/compatibility/1.0/program.ts 122:38]
    connect stage_0, tick @[test/compatibility/1.0/program.ts 123:56]
    connect register, stage_0 @[test/compatibility/1.0/program.ts 123:56]

  module Merge : @[test/compatibility/1.0/program.ts 77:22]
    input clock : Clock @[test/compatibility/1.0/program.ts 77:22]
    input reset : UInt<1> @[test/compatibility/1.0/program.ts 77:22]
    output io_in_0_ready : UInt<1> @[test/compatibility/1.0/program.ts 78:14]
    input io_in_0_valid : UInt<1> @[test/compatibility/1.0/program.ts 78:14]
    input io_in_0_bits : UInt<8> @[test/compatibility/1.0/program.ts 78:14]
    output io_in_1_ready : UInt<1> @[test/compatibility/1.0/program.ts 78:14]
    input io_in_1_valid : UInt<1> @[test/compatibility/1.0/program.ts 78:14]
    input io_in_1_bits : UInt<8> @[test/compatibility/1.0/program.ts 78:14]
    input io_out_ready : UInt<1> @[test/compatibility/1.0/program.ts 78:14]
    output io_out_valid : UInt<1> @[test/compatibility/1.0/program.ts 78:14]
    output io_out_bits : UInt<8> @[test/compatibility/1.0/program.ts 78:14]

    inst arbiter of Arbiter @[test/compatibility/1.0/program.ts 79:19]
    inst queue of Queue @[test/compatibility/1.0/program.ts 81:18]
    connect io_in_0_ready, arbiter.io_in_0_ready @[test/compatibility/1.0/program.ts 80:17]
    connect io_in_1_ready, arbiter.io_in_1_ready @[test/compatibility/1.0/program.ts 80:17]
    connect io_out_valid, queue.io_deq_valid @[test/compatibility/1.0/program.ts 81:10]
    connect io_out_bits, queue.io_deq_bits @[test/compatibility/1.0/program.ts 81:10]
    connect arbiter.clock, clock @[test/compatibility/1.0/program.ts 79:19]
    connect arbiter.reset, reset @[test/compatibility/1.0/program.ts 79:19]
    connect arbiter.io_in_0_valid, io_in_0_valid @[test/compatibility/1.0/program.ts 80:17]
    connect arbiter.io_in_0_bits, io_in_0_bits @[test/compatibility/1.0/program.ts 80:17]
    connect arbiter.io_in_1_valid, io_in_1_valid @[test/compatibility/1.0/program.ts 80:17]
    connect arbiter.io_in_1_bits, io_in_1_bits @[test/compatibility/1.0/program.ts 80:17]
    connect arbiter.io_out_ready, queue.io_enq_ready @[test/compatibility/1.0/program.ts 81:18]
    connect queue.clock, clock @[test/compatibility/1.0/program.ts 81:18]
    connect queue.reset, reset @[test/compatibility/1.0/program.ts 81:18]
    connect queue.io_enq_valid, arbiter.io_out_valid @[test/compatibility/1.0/program.ts 81:18]
    connect queue.io_enq_bits, arbiter.io_out_bits @[test/compatibility/1.0/program.ts 81:18]
    connect queue.io_deq_ready, io_out_ready @[test/compatibility/1.0/program.ts 81:10]

  module Arbiter : @[test/compatibility/1.0/program.ts 79:19]
    input clock : Clock @[test/compatibility/1.0/program.ts 79:19]
    input reset : UInt<1> @[test/compatibility/1.0/program.ts 79:19]
    output io_in_0_ready : UInt<1> @[test/compatibility/1.0/program.ts 79:19]
    input io_in_0_valid : UInt<1> @[test/compatibility/1.0/program.ts 79:19]
    input io_in_0_bits : UInt<8> @[test/compatibility/1.0/program.ts 79:19]
    output io_in_1_ready : UInt<1> @[test/compatibility/1.0/program.ts 79:19]
    input io_in_1_valid : UInt<1> @[test/compatibility/1.0/program.ts 79:19]
    input io_in_1_bits : UInt<8> @[test/compatibility/1.0/program.ts 79:19]
    input io_out_ready : UInt<1> @[test/compatibility/1.0/program.ts 79:19]
    output io_out_valid : UInt<1> @[test/compatibility/1.0/program.ts 79:19]
    output io_out_bits : UInt<8> @[test/compatibility/1.0/program.ts 79:19]
    output io_chosen : UInt<1> @[test/compatibility/1.0/program.ts 79:19]

    node grant_0 = not(io_in_0_valid) @[test/compatibility/1.0/program.ts 79:19]
    node _mux_io_in_0_valid_0_1 = mux(io_in_0_valid, UInt<1>(0h0), UInt<1>(0h1)) @[test/compatibility/1.0/program.ts 79:19]
    node _grant_0_not = not(grant_0) @[test/compatibility/1.0/program.ts 79:19]
    node _grant_0_not_or_io_in_1_valid = or(_grant_0_not, io_in_1_valid) @[test/compatibility/1.0/program.ts 79:19]
    node _io_in_0_valid_4le1 = mux(io_in_0_valid, io_in_0_bits, io_in_1_bits) @[test/compatibility/1.0/program.ts 79:19]
    node _1_and_io_out_ready = and(UInt<1>(0h1), io_out_ready) @[test/compatibility/1.0/program.ts 79:19]
    node _grant_0_and_io_out_ready = and(grant_0, io_out_ready) @[test/compatibility/1.0/program.ts 79:19]
    connect io_in_0_ready, _1_and_io_out_ready @[test/compatibility/1.0/program.ts 79:19]
    connect io_in_1_ready, _grant_0_and_io_out_ready @[test/compatibility/1.0/program.ts 79:19]
    connect io_out_valid, _grant_0_not_or_io_in_1_valid @[test/compatibility/1.0/program.ts 79:19]
    connect io_out_bits, _io_in_0_valid_4le1 @[test/compatibility/1.0/program.ts 79:19]
    connect io_chosen, _mux_io_in_0_valid_0_1 @[test/compatibility/1.0/program.ts 79:19]

  module Queue : @[test/compatibility/1.0/program.ts 81:18]
    input clock : Clock @[test/compatibility/1.0/program.ts 81:18]
    input reset : UInt<1> @[test/compatibility/1.0/program.ts 81:18]
    output io_enq_ready : UInt<1> @[test/compatibility/1.0/program.ts 81:18]
    input io_enq_valid : UInt<1> @[test/compatibility/1.0/program.ts 81:18]
    input io_enq_bits : UInt<8> @[test/compatibility/1.0/program.ts 81:18]
    input io_deq_ready : UInt<1> @[test/compatibility/1.0/program.ts 81:18]
    output io_deq_valid : UInt<1> @[test/compatibility/1.0/program.ts 81:18]
    output io_deq_bits : UInt<8> @[test/compatibility/1.0/program.ts 81:18]
    output io_count : UInt<2> @[test/compatibility/1.0/program.ts 81:18]

    regreset tail : UInt<1>, clock, reset, UInt<1>(0h0) @[test/compatibility/1.0/program.ts 81:18]
    regreset head : UInt<1>, clock, reset, UInt<1>(0h0) @[test/compatibility/1.0/program.ts 81:18]
    regreset maybeFull : UInt<1>, clock, reset, UInt<1>(0h0) @[test/compatibility/1.0/program.ts 81:18]
    node pointersMeet = eq(tail, head) @[test/compatibility/1.0/program.ts 81:18]
    node _maybeFull_not = not(maybeFull) @[test/compatibility/1.0/program.ts 81:18]
    node empty = and(pointersMeet, _maybeFull_not) @[test/compatibility/1.0/program.ts 81:18]
    node full = and(pointersMeet, maybeFull) @[test/compatibility/1.0/program.ts 81:18]
    node _full_not = not(full) @[test/compatibility/1.0/program.ts 81:18]
    node _full_not_or_io_deq_ready = or(_full_not, io_deq_ready) @[test/compatibility/1.0/program.ts 81:18]
    node _empty_not = not(empty) @[test/compatibility/1.0/program.ts 81:18]
    node _tail_sub_head = tail(sub(tail, head), 1) @[test/compatibility/1.0/program.ts 81:18]
    node _full_cat_tail_sub_head = cat(full, _tail_sub_head) @[test/compatibility/1.0/program.ts 81:18]
    node push = and(io_enq_ready, io_enq_valid) @[test/compatibility/1.0/program.ts 81:18]
    node _empty_not_1 = not(empty) @[test/compatibility/1.0/program.ts 81:18]
    node pop = and(io_deq_ready, _empty_not_1) @[test/compatibility/1.0/program.ts 81:18]
    node nextHead = tail(add(head, pop), 1) @[test/compatibility/1.0/program.ts 81:18]
    node _tail_add_1 = tail(add(tail, UInt<1>(0h1)), 1) @[test/compatibility/1.0/program.ts 81:18]
    node _push_or_pop = or(push, pop) @[test/compatibility/1.0/program.ts 81:18]
    mem ram : @[test/compatibility/1.0/program.ts 81:18]
      data-type => UInt<8>
      depth => 2
      read-latency => 0
      write-latency => 1
      read-under-write => undefined
      reader => oldest_read
      writer => tail_write
    node oldest_read = ram.oldest_read.data @[test/compatibility/1.0/program.ts 81:18]
    node _tail_addr = tail @[test/compatibility/1.0/program.ts 81:18]
    node _head_addr = head @[test/compatibility/1.0/program.ts 81:18]
    node oldest = oldest_read @[test/compatibility/1.0/program.ts 81:18]
    connect io_enq_ready, _full_not_or_io_deq_ready @[test/compatibility/1.0/program.ts 81:18]
    connect io_deq_valid, _empty_not @[test/compatibility/1.0/program.ts 81:18]
    connect io_deq_bits, oldest @[test/compatibility/1.0/program.ts 81:18]
    connect io_count, _full_cat_tail_sub_head @[test/compatibility/1.0/program.ts 81:18]
    connect tail, mux(push, _tail_add_1, tail) @[test/compatibility/1.0/program.ts 81:18]
    connect head, nextHead @[test/compatibility/1.0/program.ts 81:18]
    connect maybeFull, mux(_push_or_pop, push, maybeFull) @[test/compatibility/1.0/program.ts 81:18]
    connect ram.oldest_read.addr, _head_addr @[test/compatibility/1.0/program.ts 81:18]
    connect ram.oldest_read.en, UInt<1>(0h1) @[test/compatibility/1.0/program.ts 81:18]
    connect ram.oldest_read.clk, clock @[test/compatibility/1.0/program.ts 81:18]
    connect ram.tail_write.addr, _tail_addr @[test/compatibility/1.0/program.ts 81:18]
    connect ram.tail_write.en, mux(push, UInt<1>(0h1), UInt<1>(0h0)) @[test/compatibility/1.0/program.ts 81:18]
    connect ram.tail_write.clk, clock @[test/compatibility/1.0/program.ts 81:18]
    connect ram.tail_write.data, io_enq_bits @[test/compatibility/1.0/program.ts 81:18]
    connect ram.tail_write.mask, UInt<1>(0h1) @[test/compatibility/1.0/program.ts 81:18]

;hdl {"class":"hdl.enumeration","target":"~|Showcase>phase","name":"Phase","members":[["idle","0"],["busy","1"],["done","3"]]}
;hdl {"class":"hdl.origin","target":"~|Showcase>range_low","path":["range","low"]}
;hdl {"class":"hdl.origin","target":"~|Showcase>range_high","path":["range","high"]}
;hdl {"class":"hdl.origin","target":"~|Showcase>squares_0","path":["squares",0]}
;hdl {"class":"hdl.origin","target":"~|Showcase>squares_1","path":["squares",1]}
;hdl {"class":"hdl.origin","target":"~|Showcase>squares_2","path":["squares",2]}
;hdl {"class":"hdl.origin","target":"~|Showcase>squares_3","path":["squares",3]}
;hdl {"class":"hdl.origin","target":"~|Showcase>squares_4","path":["squares",4]}
;hdl {"class":"hdl.origin","target":"~|Showcase>squares_5","path":["squares",5]}
;hdl {"class":"hdl.origin","target":"~|Showcase>squares_6","path":["squares",6]}
;hdl {"class":"hdl.origin","target":"~|Showcase>squares_7","path":["squares",7]}
;hdl {"class":"hdl.contents","target":"~|Showcase>table","hex":"@0 1 2 3 4 5 6 7 8"}
;hdl {"class":"hdl.origin","target":"~|Showcase>bytes_0","path":["bytes",0]}
;hdl {"class":"hdl.origin","target":"~|Showcase>bytes_1","path":["bytes",1]}
;hdl {"class":"hdl.origin","target":"~|Showcase>tick_bits_0_0_3_read_0","path":["tick_bits_0_0_3_read",0]}
;hdl {"class":"hdl.origin","target":"~|Showcase>tick_bits_0_0_3_read_1","path":["tick_bits_0_0_3_read",1]}
;hdl {"class":"hdl.annotation","target":"~|Showcase>total","name":"acme.watched","data":{"limit":255}}
;hdl {"class":"hdl.powerOn","target":"~|Showcase>total","value":"100"}
;hdl {"class":"hdl.origin","target":"~|Showcase>merged_valid","path":["merged","valid"]}
;hdl {"class":"hdl.origin","target":"~|Showcase>merged_bits","path":["merged","bits"]}
;hdl {"class":"hdl.origin","target":"~|Showcase>_tick_bits_0_0_3_read_0","path":["_tick_bits_0_0_3_read",0]}
;hdl {"class":"hdl.origin","target":"~|Showcase>_tick_bits_0_0_3_read_1","path":["_tick_bits_0_0_3_read",1]}
;hdl {"class":"hdl.origin","target":"~|Merge>io_in_0_ready","path":["io","in",0,"ready"]}
;hdl {"class":"hdl.origin","target":"~|Merge>io_in_0_valid","path":["io","in",0,"valid"]}
;hdl {"class":"hdl.origin","target":"~|Merge>io_in_0_bits","path":["io","in",0,"bits"]}
;hdl {"class":"hdl.origin","target":"~|Merge>io_in_1_ready","path":["io","in",1,"ready"]}
;hdl {"class":"hdl.origin","target":"~|Merge>io_in_1_valid","path":["io","in",1,"valid"]}
;hdl {"class":"hdl.origin","target":"~|Merge>io_in_1_bits","path":["io","in",1,"bits"]}
;hdl {"class":"hdl.origin","target":"~|Merge>io_out_ready","path":["io","out","ready"]}
;hdl {"class":"hdl.origin","target":"~|Merge>io_out_valid","path":["io","out","valid"]}
;hdl {"class":"hdl.origin","target":"~|Merge>io_out_bits","path":["io","out","bits"]}
;hdl {"class":"hdl.origin","target":"~|Arbiter>io_in_0_ready","path":["io","in",0,"ready"]}
;hdl {"class":"hdl.origin","target":"~|Arbiter>io_in_0_valid","path":["io","in",0,"valid"]}
;hdl {"class":"hdl.origin","target":"~|Arbiter>io_in_0_bits","path":["io","in",0,"bits"]}
;hdl {"class":"hdl.origin","target":"~|Arbiter>io_in_1_ready","path":["io","in",1,"ready"]}
;hdl {"class":"hdl.origin","target":"~|Arbiter>io_in_1_valid","path":["io","in",1,"valid"]}
;hdl {"class":"hdl.origin","target":"~|Arbiter>io_in_1_bits","path":["io","in",1,"bits"]}
;hdl {"class":"hdl.origin","target":"~|Arbiter>io_out_ready","path":["io","out","ready"]}
;hdl {"class":"hdl.origin","target":"~|Arbiter>io_out_valid","path":["io","out","valid"]}
;hdl {"class":"hdl.origin","target":"~|Arbiter>io_out_bits","path":["io","out","bits"]}
;hdl {"class":"hdl.origin","target":"~|Arbiter>io_chosen","path":["io","chosen"]}
;hdl {"class":"hdl.origin","target":"~|Queue>io_enq_ready","path":["io","enq","ready"]}
;hdl {"class":"hdl.origin","target":"~|Queue>io_enq_valid","path":["io","enq","valid"]}
;hdl {"class":"hdl.origin","target":"~|Queue>io_enq_bits","path":["io","enq","bits"]}
;hdl {"class":"hdl.origin","target":"~|Queue>io_deq_ready","path":["io","deq","ready"]}
;hdl {"class":"hdl.origin","target":"~|Queue>io_deq_valid","path":["io","deq","valid"]}
;hdl {"class":"hdl.origin","target":"~|Queue>io_deq_bits","path":["io","deq","bits"]}
;hdl {"class":"hdl.origin","target":"~|Queue>io_count","path":["io","count"]}
;hdl {"class":"hdl.annotation","target":"~|Queue>ram","name":"hdl.addressesInRange"}
