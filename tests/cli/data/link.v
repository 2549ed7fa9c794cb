// A link controller. WAIT and RETRY behave alike, so one of its five states can go.
module link (
    input  wire clk,
    input  wire reset,
    input  wire request,
    input  wire grant,
    input  wire done,
    output wire asking,
    output wire busy
);
    localparam IDLE = 0, WAIT = 1, RETRY = 2, SEND = 3, CLOSE = 4;
    (* fsm_encoding = "auto" *) reg [2:0] state;

    always @(posedge clk)
        if (reset) state <= IDLE;
        else case (state)
            IDLE:  if (request) state <= WAIT;
            WAIT:  if (grant) state <= SEND; else state <= RETRY;
            RETRY: if (grant) state <= SEND; else state <= WAIT;
            SEND:  if (done) state <= CLOSE; else if (!grant) state <= RETRY;
            CLOSE: state <= IDLE;
        endcase

    assign asking = state == WAIT || state == RETRY;
    assign busy = state == SEND;
endmodule
