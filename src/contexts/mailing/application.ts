import { Module } from '@nestjs/common';
import type { ContextApplication } from '../../platform/context/context';
import { LoadRowsHandler } from './inputs/load-rows';
import { MailingCycle } from './inputs/mailing-cycle';
import { SubmitInputsHandler } from './inputs/submit-inputs';
import { FindAddressesHandler, GetAddressHandler } from './inquiries/addresses';
import { GetRegisterHandler, ListProductsHandler } from './inquiries/register';
import { ListRequestsHandler } from './inquiries/requests';
import { GetPrintJobHandler } from './printing/get-print-job';

@Module({
  providers: [
    SubmitInputsHandler,
    LoadRowsHandler,
    MailingCycle,
    FindAddressesHandler,
    GetAddressHandler,
    GetRegisterHandler,
    ListProductsHandler,
    ListRequestsHandler,
    GetPrintJobHandler,
  ],
})
class MailingModule {}

export const application: ContextApplication = { modules: [MailingModule], cycle: MailingCycle };
