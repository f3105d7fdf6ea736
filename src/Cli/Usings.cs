global using System.Globalization;
global using System.Text;
global using GofNotebooks.Commands;
global using GofNotebooks.Data;
global using GofNotebooks.Views;
